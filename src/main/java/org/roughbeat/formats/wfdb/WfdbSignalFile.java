package org.roughbeat.formats.wfdb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongToIntFunction;
import org.roughbeat.files.BadInputException;
import org.roughbeat.files.TextTable;
import org.roughbeat.formats.stored.FileWindow;
import org.roughbeat.formats.stored.StoredSignal;
import org.roughbeat.formats.wfdb.WfdbHeader.SignalLine;

/**
 * The stored numbers of the signals that share one WFDB signal file.
 *
 * @param frames how many frames the file holds
 * @param signals each signal's numbers, with NaN where the file marks a sample as missing
 */
record WfdbSignalFile(List<SignalLine> lines, long frames, List<StoredSignal.Samples> signals) {
  private static final int FLAC = 500;

  static List<WfdbSignalFile> allOf(WfdbHeader header) {
    return header.linesByFile().stream().map(lines -> open(header, lines)).toList();
  }

  private static WfdbSignalFile open(WfdbHeader header, List<SignalLine> lines) {
    SignalLine first = lines.get(0);
    Path path = header.sibling(first.file());
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          header.file(),
          "its signal file "
              + TextTable.quote(first.file())
              + " is missing. Put it beside the header");
    }
    if (lines.stream().anyMatch(line -> line.format() != first.format())) {
      throw new BadInputException(header.file(), "gives two formats for one signal file");
    }
    boolean flac = Set.of(FLAC + 8, FLAC + 16, FLAC + 24).contains(first.format());
    return flac
        ? compressed(header, new FlacFile(path), lines)
        : packed(WfdbStorage.of(first.format(), header.file()), new FileWindow(path), lines);
  }

  private static WfdbSignalFile packed(
      WfdbStorage storage, FileWindow file, List<SignalLine> lines) {
    long start = lines.get(0).offset();
    int frameSamples = lines.stream().mapToInt(SignalLine::perFrame).sum();
    List<StoredSignal.Samples> signals = new ArrayList<>();
    int nextSlot = 0;
    for (SignalLine line : lines) {
      int slot = nextSlot;
      int perFrame = line.perFrame();
      LongToIntFunction stored =
          perFrame == 1
              ? i -> storage.sample(file, start, i * frameSamples + slot)
              : i -> storage.sample(file, start, i / perFrame * frameSamples + slot + i % perFrame);
      if (storage == WfdbStorage.BITS_16 && perFrame == 1) {
        signals.add(inRuns(file, start + 2L * slot, 2L * frameSamples));
      } else if (storage == WfdbStorage.DIFFERENCES) {
        signals.add(oneByOne(new RunningSum(stored, line.initialValue()), storage.missing()));
      } else {
        signals.add(oneByOne(stored, storage.missing()));
      }
      nextSlot += perFrame;
    }
    return new WfdbSignalFile(
        lines, storage.samplesIn(Math.max(0, file.size() - start)) / frameSamples, signals);
  }

  /** The fast way, for the commonest format. */
  private static StoredSignal.Samples inRuns(FileWindow file, long start, long frameBytes) {
    return (from, into, offset, count) -> {
      for (int done = 0; done < count; ) {
        long position = start + (from + done) * frameBytes;
        done += file.int16Run(position, frameBytes, into, offset + done, count - done);
      }
    };
  }

  private static StoredSignal.Samples oneByOne(LongToIntFunction stored, int missing) {
    return (from, into, offset, count) -> {
      for (int i = 0; i < count; i++) {
        int value = stored.applyAsInt(from + i);
        into[offset + i] = value == missing ? Double.NaN : value;
      }
    };
  }

  /** In a FLAC file each signal is a channel, and the offset counts samples. */
  private static WfdbSignalFile compressed(
      WfdbHeader header, FlacFile file, List<SignalLine> lines) {
    SignalLine first = lines.get(0);
    if (file.channels() != lines.size()
        || lines.stream()
            .anyMatch(
                l ->
                    l.perFrame() != first.perFrame()
                        || (long) l.skew() * l.perFrame() > FlacFile.MAX_LOOK_BACK)) {
      throw new BadInputException(header.file(), "does not describe the channels of its FLAC file");
    }
    List<StoredSignal.Samples> signals = new ArrayList<>();
    int missing = -1 << (first.format() - FLAC - 1);
    for (int c = 0; c < lines.size(); c++) {
      int channel = c;
      signals.add(oneByOne(i -> file.sample(channel, i + first.offset()), missing));
    }
    long frames =
        file.length() == 0
            ? header.sampleCount()
            : Math.max(0, file.length() - first.offset()) / first.perFrame();
    return new WfdbSignalFile(lines, frames, signals);
  }

  /** Format 8 stores the difference from the sample before. */
  private static final class RunningSum implements LongToIntFunction {
    private final LongToIntFunction differences;
    private long summed;
    private int sum;

    RunningSum(LongToIntFunction differences, int initialValue) {
      this.differences = differences;
      sum = initialValue;
    }

    @Override
    public int applyAsInt(long sample) {
      while (summed > sample + 1) {
        sum -= differences.applyAsInt(--summed);
      }
      while (summed <= sample) {
        sum += differences.applyAsInt(summed++);
      }
      return sum;
    }
  }
}
