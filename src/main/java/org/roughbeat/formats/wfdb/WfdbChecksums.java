package org.roughbeat.formats.wfdb;

import java.util.ArrayList;
import java.util.List;
import org.roughbeat.files.TextTable;
import org.roughbeat.formats.stored.Fields;
import org.roughbeat.formats.stored.FileContents;

/** Compares each signal with the 16-bit sum that its header states. */
final class WfdbChecksums {
  /** The check costs a pass of its own, which a longer record is spared: 7 hours of two leads. */
  static final long MAX_SAMPLES = 20_000_000;

  private static final int RUN_FRAMES = 4096;

  private WfdbChecksums() {}

  static void check(WfdbHeader header, List<WfdbSignalFile> files, FileContents contents) {
    long frames = header.sampleCount();
    if (frames * header.signals().stream().mapToDouble(WfdbHeader.SignalLine::perFrame).sum()
        > MAX_SAMPLES) {
      return;
    }
    List<String> wrong = new ArrayList<>();
    for (WfdbSignalFile file : files) {
      List<WfdbHeader.SignalLine> lines = file.lines();
      // Writers that compute no checksum put 0.
      if (frames > 0 && lines.stream().anyMatch(line -> line.checksum() != 0)) {
        double[] sums = file.frames() < frames ? new double[0] : sums(file, frames);
        for (int s = 0; s < sums.length; s++) {
          WfdbHeader.SignalLine line = lines.get(s);
          // A missing sample makes the sum NaN: writers differ in what they count for it.
          if (line.checksum() != 0
              && line.skew() == 0
              && !Double.isNaN(sums[s])
              && (short) (long) sums[s] != (short) line.checksum()) {
            wrong.add(TextTable.quote(line.label()));
          }
        }
      }
    }
    if (!wrong.isEmpty()) {
      contents.warn(
          "The checksum of "
              + Fields.someOf(wrong)
              + " is wrong: the signal file was changed, or belongs to another header.");
    }
  }

  private static double[] sums(WfdbSignalFile file, long frames) {
    List<WfdbHeader.SignalLine> lines = file.lines();
    double[] sums = new double[lines.size()];
    int most = lines.stream().mapToInt(WfdbHeader.SignalLine::perFrame).max().orElseThrow();
    int step = Math.max(1, RUN_FRAMES / most);
    double[] run = new double[step * most];
    for (long from = 0; from < frames; from += step) {
      for (int s = 0; s < sums.length; s++) {
        int perFrame = lines.get(s).perFrame();
        int count = (int) Math.min(step, frames - from) * perFrame;
        file.signals().get(s).fill(from * perFrame, run, 0, count);
        sums[s] += sum(run, count);
      }
    }
    return sums;
  }

  /** Four sums side by side are faster, and whole numbers give the same in any order. */
  private static double sum(double[] run, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      first += run[i];
      second += run[i + 1];
      third += run[i + 2];
      fourth += run[i + 3];
    }
    for (; i < count; i++) {
      first += run[i];
    }
    return first + second + third + fourth;
  }
}
