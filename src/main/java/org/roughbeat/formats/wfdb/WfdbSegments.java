package org.roughbeat.formats.wfdb;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roughbeat.files.BadInputException;
import org.roughbeat.formats.ReadOptions;
import org.roughbeat.formats.VoltageUnit;
import org.roughbeat.formats.stored.FileContents;
import org.roughbeat.formats.stored.Limits;
import org.roughbeat.formats.stored.StoredSignal;
import org.roughbeat.formats.wfdb.WfdbHeader.Segment;
import org.roughbeat.formats.wfdb.WfdbHeader.SignalLine;

/**
 * Joins the segments of a WFDB record. With a layout segment, signals are matched by name and may
 * come and go; without one, every segment has the same signals. One segment is open at a time.
 */
final class WfdbSegments {
  private final WfdbHeader record;
  private final ReadOptions options;
  private final TreeMap<Long, Segment> byStart = new TreeMap<>();
  private final boolean variableLayout;
  private @Nullable Segment open;
  private List<StoredSignal> openSignals = List.of();

  private WfdbSegments(WfdbHeader record, ReadOptions options) {
    this.record = record;
    this.options = options;
    variableLayout = record.segments().get(0).frames() == 0;
  }

  static void read(WfdbHeader record, ReadOptions options, FileContents contents) {
    WfdbSegments segments = new WfdbSegments(record, options);
    long frames = segments.index(contents);
    Segment first = record.segments().stream().filter(s -> !s.isGap()).findFirst().orElseThrow();
    List<SignalLine> layout = segments.headerOf(first).signals();
    for (int i = 0; i < layout.size(); i++) {
      SignalLine line = layout.get(i);
      int index = i;
      contents.add(
          new StoredSignal(
              line.label(),
              WfdbReader.unit(line, options),
              record.rateHz() * line.perFrame(),
              frames * line.perFrame(),
              (from, into, offset, count) ->
                  segments.fill(line, index, from, into, offset, count)));
    }
  }

  /** Checks each segment and notes where it starts; returns the frames up to the last one held. */
  private long index(FileContents contents) {
    long start = 0;
    long end = 0;
    int missing = 0;
    for (Segment segment : record.segments()) {
      boolean held =
          !segment.isGap() && Files.isRegularFile(record.sibling(segment.name() + ".hea"));
      if (segment.frames() > 0) {
        byStart.put(start, held ? segment : new Segment("~", segment.frames()));
        start += segment.frames();
        if (held) {
          WfdbHeader header = headerOf(segment);
          List<WfdbSignalFile> files = WfdbSignalFile.allOf(header);
          WfdbReader.signals(header, files, options, contents);
          if (start * header.signals().size() <= WfdbChecksums.MAX_SAMPLES) {
            WfdbChecksums.check(header, files, contents);
          }
          end = start;
        } else if (!segment.isGap()) {
          missing++;
        }
      }
    }
    if (end == 0 || start > Limits.MAX_DURATION_S * Limits.MAX_RATE_HZ) {
      throw new BadInputException(
          record.file(),
          end == 0
              ? "its segments are missing. Put them beside it"
              : "is longer than the limit of 31 days");
    }
    if (missing > 0) {
      contents.warn(missing + " of the record's segments are missing; the others were read.");
    }
    return missing > 0 ? end : start;
  }

  private WfdbHeader headerOf(Segment segment) {
    WfdbHeader header = WfdbHeader.read(record.sibling(segment.name() + ".hea"));
    if (!header.segments().isEmpty() || Math.abs(header.rateHz() / record.rateHz() - 1) > 1e-6) {
      throw new BadInputException(
          header.file(), "cannot be a segment: it has segments itself, or another sampling rate");
    }
    return header;
  }

  private void fill(SignalLine line, int index, long from, double[] into, int offset, int count) {
    int done = 0;
    while (done < count) {
      Map.Entry<Long, Segment> entry =
          Objects.requireNonNull(byStart.floorEntry((from + done) / line.perFrame()));
      long within = from + done - entry.getKey() * line.perFrame();
      int run = (int) Math.min(count - done, entry.getValue().frames() * line.perFrame() - within);
      StoredSignal part = partOf(entry.getValue(), line, index);
      if (part == null) {
        Arrays.fill(into, offset + done, offset + done + run, Double.NaN);
      } else {
        part.at(record.rateHz() * line.perFrame(), true).fill(within, into, offset + done, run);
        String unit = WfdbReader.unit(line, options);
        double scale = unit.equals(part.unit()) ? 1 : perMv(unit) / perMv(part.unit());
        for (int i = offset + done; scale != 1 && i < offset + done + run; i++) {
          into[i] *= scale;
        }
      }
      done += run;
    }
  }

  private static double perMv(String unit) {
    return VoltageUnit.named(unit).map(VoltageUnit::perMv).orElse(Double.NaN);
  }

  private @Nullable StoredSignal partOf(Segment segment, SignalLine line, int index) {
    if (segment.isGap()) {
      return null;
    }
    if (!segment.equals(open)) {
      WfdbHeader header = headerOf(segment);
      openSignals =
          WfdbReader.signals(header, WfdbSignalFile.allOf(header), options, new FileContents());
      open = segment;
    }
    if (variableLayout) {
      return openSignals.stream()
          .filter(s -> s.label().equals(line.label()))
          .findFirst()
          .orElse(null);
    }
    return index < openSignals.size() ? openSignals.get(index) : null;
  }
}
