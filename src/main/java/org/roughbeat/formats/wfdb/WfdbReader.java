package org.roughbeat.formats.wfdb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roughbeat.files.BadInputException;
import org.roughbeat.formats.ReadOptions;
import org.roughbeat.formats.VoltageUnit;
import org.roughbeat.formats.stored.Demographics;
import org.roughbeat.formats.stored.FileContents;
import org.roughbeat.formats.stored.LeadNames;
import org.roughbeat.formats.stored.Limits;
import org.roughbeat.formats.stored.StoredSignal;
import org.roughbeat.formats.wfdb.WfdbHeader.SignalLine;
import org.roughbeat.recording.Lead;

/** Reads a WFDB record: any number of signal files, with skew and several samples a frame. */
public final class WfdbReader {
  public static final String SYNTHETIC_COMMENT = "Synthetic: made by a simulator";

  private static final Pattern AGE =
      Pattern.compile(
          "(?i)(?:^|[\\s<])age>?\\s?[:=]\\s*(>?\\s?[\\d.]+(?: ?(?:months?|weeks?|days?))?)");
  private static final Pattern SEX =
      Pattern.compile("(?i)(?:^|[\\s<])(?:sex|gender)>?\\s?[:=]\\s*(\\p{L}+)");

  /** The MIT-BIH databases open their comments with a line such as {@code 69 M 1085 1629 x1}. */
  private static final Pattern AGE_AND_SEX = Pattern.compile("(\\d{1,3}|\\?|-1) ([MF])(?: |$)");

  private static final int GAIN_CHECK_SAMPLES = 2000;

  private WfdbReader() {}

  public static FileContents read(Path file, ReadOptions options) {
    WfdbHeader header = WfdbHeader.read(file);
    FileContents contents = new FileContents();
    if (!header.segments().isEmpty()) {
      WfdbSegments.read(header, options, contents);
    } else if (header.signals().isEmpty()) {
      throw new BadInputException(file, "describes a record without signals");
    } else {
      List<WfdbSignalFile> files = WfdbSignalFile.allOf(header);
      signals(header, files, options, contents).forEach(contents::add);
      WfdbChecksums.check(header, files, contents);
      if (options.gainPerMv() == null) {
        checkGains(header.signals(), contents);
      }
    }
    header.noteStart(contents);
    contents.markFramed();
    header.comments().forEach(comment -> readComment(comment, contents));
    return contents;
  }

  /** The header and every file it names that exists. */
  public static List<Path> files(WfdbHeader header) {
    Set<Path> files = new LinkedHashSet<>(List.of(header.file()));
    header.signals().forEach(line -> files.add(header.sibling(line.file())));
    for (WfdbHeader.Segment segment : header.segments()) {
      Path part = header.sibling(segment.name() + ".hea");
      if (Files.isRegularFile(part) && files.add(part)) {
        WfdbHeader.read(part).signals().forEach(line -> files.add(header.sibling(line.file())));
      }
    }
    return files.stream().filter(Files::isRegularFile).toList();
  }

  private static void readComment(String comment, FileContents contents) {
    Matcher age = AGE.matcher(comment);
    Matcher sex = SEX.matcher(comment);
    Matcher both = AGE_AND_SEX.matcher(comment);
    contents.patient(
        age.find() ? Demographics.age(age.group(1)) : null,
        sex.find() ? Demographics.sex(sex.group(1)) : null);
    if (both.lookingAt()) {
      contents.patient(Demographics.age(both.group(1)), Demographics.sex(both.group(2)));
    }
    if (comment.equals(SYNTHETIC_COMMENT)) {
      contents.markSynthetic();
    }
  }

  /** The signals of a record that has one segment. */
  static List<StoredSignal> signals(
      WfdbHeader header, List<WfdbSignalFile> files, ReadOptions options, FileContents contents) {
    List<StoredSignal> signals = new ArrayList<>();
    files.forEach(file -> signals.addAll(signalsOfFile(header, file, options, contents)));
    return signals;
  }

  private static List<StoredSignal> signalsOfFile(
      WfdbHeader header, WfdbSignalFile file, ReadOptions options, FileContents contents) {
    List<SignalLine> lines = file.lines();
    long held = file.frames();
    long promised = header.sampleCount();
    double rateHz = header.rateHz();
    if (held < promised) {
      contents.warn(Limits.shortfall(held / rateHz, promised / rateHz, header.file().toString()));
    }
    List<StoredSignal> signals = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      SignalLine line = lines.get(i);
      double gain = Objects.requireNonNullElse(overridingGain(line, options), line.gain());
      long frames = promised == 0 ? held : Math.min(held, promised + line.skew());
      StoredSignal.Samples samples = calibrated(file.signals().get(i), line.baseline(), gain);
      StoredSignal stored =
          new StoredSignal(
              line.label(),
              unit(line, options),
              rateHz * line.perFrame(),
              frames * line.perFrame(),
              samples);
      signals.add(
          line.skew() == 0 ? stored : stored.delayed(-(long) line.skew() * line.perFrame()));
    }
    return signals;
  }

  private static StoredSignal.Samples calibrated(
      StoredSignal.Samples stored, double baseline, double gain) {
    return (from, into, offset, count) -> {
      stored.fill(from, into, offset, count);
      for (int i = offset; i < offset + count; i++) {
        into[i] = (into[i] - baseline) / gain;
      }
    };
  }

  /**
   * LUDB's headers give each lead its own range as its gain. The stored numbers then obey
   * Einthoven's law, which those of leads with truly different gains cannot.
   */
  private static void checkGains(List<SignalLine> lines, FileContents contents) {
    double[] gains = lines.stream().limit(3).mapToDouble(SignalLine::gain).toArray();
    if (gains.length < 3
        || (Math.abs(gains[0] / gains[1] - 1) < 0.1 && Math.abs(gains[2] / gains[1] - 1) < 0.1)
        || contents.signals().size() != lines.size()) {
      return;
    }
    double[][] limb = new double[3][GAIN_CHECK_SAMPLES];
    for (int c = 0; c < limb.length; c++) {
      if (LeadNames.lead(lines.get(c).label()).orElse(null) != Lead.LIMB.get(c)) {
        return;
      }
      contents.signals().get(c).fill(0, limb[c], 0, GAIN_CHECK_SAMPLES);
    }
    double storedMisfit = einthovenMisfit(limb, gains[0] / gains[1], gains[2] / gains[1]);
    if (storedMisfit < einthovenMisfit(limb, 1, 1) / 2) {
      contents.warn(
          "The header's gains look wrong: I + III = II holds better without them. Give the true units per mV with --gain (1000 for LUDB).");
    }
  }

  private static double einthovenMisfit(double[][] limb, double scaleOne, double scaleThree) {
    double[] errors = new double[limb[0].length];
    Arrays.setAll(errors, i -> scaleOne * limb[0][i] + scaleThree * limb[2][i] - limb[1][i]);
    double mean = Arrays.stream(errors).filter(Double::isFinite).average().orElse(0);
    return Arrays.stream(errors).filter(Double::isFinite).map(e -> Math.abs(e - mean)).sum();
  }

  static String unit(SignalLine line, ReadOptions options) {
    return overridingGain(line, options) == null ? line.unit() : StoredSignal.MV;
  }

  private static @Nullable Double overridingGain(SignalLine line, ReadOptions options) {
    Double gain = options.gainPerMv();
    return gain != null
            && (VoltageUnit.named(line.unit()).isPresent() || LeadNames.isEcg(line.label()))
        ? gain
        : null;
  }
}
