package org.roughbeat.evaluation.emergencies;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.roughbeat.simulation.Projection;

/**
 * The blocks and the rhythms that are not sinus, at the rates that textbooks give. Times are ms.
 */
public final class RhythmPatterns {
  /** The sinus cycle wavers by this share with breathing, and an escape rhythm by less. */
  private static final double SINUS_WAVERING = 0.03;

  private static final double ESCAPE_WAVERING = 0.008;

  /** Spikes show only from about this sampling rate. */
  private static final double PACING_RATE_HZ = 500;

  private RhythmPatterns() {}

  public static List<Trial> all() {
    return List.of(
        trial(
            "sinus rhythm, repainted",
            "SR SBRAD STACH",
            c -> conducted(c, c.between(45, 130), k -> c.hostPrMs(), false)),
        trial("Mobitz I", "MOBITZ1", RhythmPatterns::wenckebach),
        trial(
            "Mobitz II", "MOBITZ2", c -> dropped(c, c.between(60, 100), (int) c.between(3, 7), 1)),
        trial("2:1 block", "AVB_2TO1", c -> dropped(c, c.between(62, 115), 2, 1)),
        trial("high-grade block", "AVB_HIGH", c -> dropped(c, c.between(80, 115), 3, 2)),
        trial(
            "complete block, narrow escape",
            "3AVB",
            c -> dissociated(c, c.between(68, 115), c.between(35, 52), false)),
        trial(
            "complete block, wide escape",
            "3AVB",
            c -> dissociated(c, c.between(62, 115), c.between(24, 42), true)),
        trial("complete block in atrial fibrillation", "3AVB", RhythmPatterns::blockedFibrillation),
        trial(
            "AV dissociation",
            "AVDISS",
            c -> dissociated(c, c.between(52, 64), c.between(70, 90), c.toss())),
        trial("flutter, 2:1", "AFLT", c -> flutter(c, 2, 2)),
        trial("flutter, 3:1 or 4:1", "AFLT", c -> fixedFlutter(c, c.toss() ? 3 : 4)),
        trial("flutter, varying block", "AFLT", c -> flutter(c, 2, 4)),
        trial(
            "ectopic atrial rhythm",
            "EAR",
            c -> fromBelow(c, c.between(52, 95), c.between(135, 180))),
        trial(
            "atrial tachycardia",
            "ATACH SVTAC",
            c -> fromBelow(c, c.between(105, 150), c.between(130, 160))),
        trial("junctional escape rhythm", "JUNCTIONAL", c -> junctional(c, c.between(30, 58))),
        trial("accelerated junctional rhythm", "JUNCTIONAL", c -> junctional(c, c.between(62, 98))),
        trial("supraventricular tachycardia", "SVTAC", c -> regular(c, c.between(150, 230), false)),
        trial("idioventricular rhythm", "IVR", c -> regular(c, c.between(22, 45), true)),
        trial(
            "accelerated idioventricular rhythm", "AIVR", c -> regular(c, c.between(55, 98), true)),
        trial("ventricular tachycardia", "VT WCT", c -> regular(c, c.between(125, 230), true)),
        trial("hyperkalaemia, sine wave", "HYPERK", RhythmPatterns::sineWave),
        trial("torsades de pointes", "TDP", RhythmPatterns::torsades),
        trial(
            "sinus rhythm under 35 bpm",
            "EXTREME_BRADY",
            c -> conducted(c, c.between(25, 34), k -> c.hostPrMs(), false)),
        pacing("atrial pacing", "PACE_A", c -> paced(c, true, false, 0)),
        pacing("ventricular pacing", "PACE_V", c -> paced(c, false, true, 0)),
        pacing("dual-chamber pacing", "PACE_AV", c -> paced(c, true, true, 0)),
        pacing(
            "failure to capture",
            "PACE_NOCAPTURE",
            c -> paced(c, false, true, (int) c.between(2, 5))));
  }

  private static Trial trial(String name, String names, Consumer<RhythmCanvas> painter) {
    return trial(name, names, 0, painter);
  }

  private static Trial pacing(String name, String names, Consumer<RhythmCanvas> painter) {
    return trial(name, names, PACING_RATE_HZ, painter);
  }

  private static Trial trial(
      String name, String names, double leastRateHz, Consumer<RhythmCanvas> painter) {
    return Trial.onNormal(
        name,
        names,
        (host, random) -> {
          double rateHz = Math.max(leastRateHz, host.signal().recording().rateHz());
          RhythmCanvas canvas = new RhythmCanvas(host, random, rateHz);
          painter.accept(canvas);
          return canvas.finish();
        });
  }

  private static double cycleMs(double rateBpm) {
    return 60_000 / rateBpm;
  }

  private static void beat(RhythmCanvas canvas, double onsetMs, double rrMs, boolean wide) {
    if (wide) {
      canvas.wideBeat(onsetMs, rrMs);
    } else {
      canvas.narrowBeat(onsetMs, rrMs);
    }
  }

  /** {@code prMs} gives the PR interval of each P wave by its number; NaN if it is blocked. */
  private static void conducted(
      RhythmCanvas canvas, double rateBpm, IntToDoubleFunction prMs, boolean wide) {
    double[] waves = canvas.train(cycleMs(rateBpm), SINUS_WAVERING);
    long beats = IntStream.range(0, waves.length).filter(k -> prMs.applyAsDouble(k) > 0).count();
    for (int k = 0; k < waves.length; k++) {
      canvas.sinusP(waves[k]);
      if (prMs.applyAsDouble(k) > 0) {
        beat(
            canvas,
            waves[k] + prMs.applyAsDouble(k),
            cycleMs(rateBpm) * waves.length / beats,
            wide);
      }
    }
  }

  private static void wenckebach(RhythmCanvas canvas) {
    int period = (int) canvas.between(3, 7);
    double firstMs = canvas.between(150, 240);
    double growthMs = canvas.between(70, 180);
    conducted(
        canvas,
        canvas.between(60, 100),
        k ->
            k % period == period - 1
                ? Double.NaN
                : firstMs + growthMs * Math.sqrt(k % period / (period - 2.0)),
        false);
  }

  /** Of each {@code period} P waves the last few are blocked, and the others keep their PR. */
  private static void dropped(RhythmCanvas canvas, double rateBpm, int period, int blocked) {
    double prMs = canvas.hostPrMs() + canvas.between(0, 50);
    conducted(
        canvas,
        rateBpm,
        k -> k % period < period - blocked ? prMs : Double.NaN,
        canvas.between(0, 3) < 1);
  }

  private static void dissociated(
      RhythmCanvas canvas, double atrialBpm, double rateBpm, boolean wide) {
    Arrays.stream(canvas.train(cycleMs(atrialBpm), SINUS_WAVERING)).forEach(canvas::sinusP);
    regular(canvas, rateBpm, wide);
  }

  private static void regular(RhythmCanvas canvas, double rateBpm, boolean wide) {
    for (double ms : canvas.train(cycleMs(rateBpm), ESCAPE_WAVERING)) {
      beat(canvas, ms, cycleMs(rateBpm), wide);
    }
  }

  private static void fromBelow(RhythmCanvas canvas, double rateBpm, double prMs) {
    double sizeMv = canvas.between(0.1, 0.2);
    for (double ms : canvas.train(cycleMs(rateBpm), ESCAPE_WAVERING)) {
      canvas.retrogradeP(ms - prMs, sizeMv);
      canvas.narrowBeat(ms, cycleMs(rateBpm));
    }
  }

  /** The P wave comes just before the QRS, just after it, or not at all. */
  private static void junctional(RhythmCanvas canvas, double rateBpm) {
    if (canvas.toss()) {
      regular(canvas, rateBpm, false);
    } else {
      fromBelow(
          canvas, rateBpm, canvas.toss() ? canvas.between(80, 100) : -canvas.between(90, 130));
    }
  }

  private static void fixedFlutter(RhythmCanvas canvas, int ratio) {
    flutter(canvas, ratio, ratio);
  }

  /** A sawtooth in the inferior leads with humps in V1; every few waves one is conducted. */
  private static void flutter(RhythmCanvas canvas, int fewest, int most) {
    double cycleMs = cycleMs(canvas.between(250, 330));
    double sizeMv = canvas.between(0.12, 0.35) * (canvas.between(0, 5) < 1 ? -1 : 1);
    double delayMs = canvas.between(0, cycleMs);
    double[] waves = canvas.train(cycleMs, ESCAPE_WAVERING / 2);
    for (double ms : waves) {
      canvas.add(
          ms,
          cycleMs,
          BeatCanvas.hump(0, 0.7 * cycleMs, cycleMs, 1.5),
          Projection.of(-88, sizeMv, 0, 0, -.03, -.05, -.05, -.05));
      canvas.add(
          ms,
          cycleMs,
          BeatCanvas.hump(0.4 * cycleMs, 0.7 * cycleMs, cycleMs, 2),
          Projection.of(0, 0, sizeMv / 2, sizeMv / 3, 0, 0, 0, 0));
    }
    for (int k = 0; k < waves.length; k += (int) canvas.between(fewest, most + 1)) {
      canvas.narrowBeat(waves[k] + delayMs, cycleMs * (fewest + most) / 2);
    }
  }

  /** Fibrillatory waves of changing length and size, above an escape rhythm. */
  private static void blockedFibrillation(RhythmCanvas canvas) {
    double usualMs = cycleMs(canvas.between(340, 460));
    double sizeMv = canvas.between(0.08, 0.18);
    double ms = -usualMs;
    while (ms < RhythmCanvas.LENGTH_MS) {
      double lengthMs = usualMs * canvas.between(0.8, 1.2);
      double mv = sizeMv * canvas.between(0.5, 1.3);
      canvas.add(
          ms,
          lengthMs,
          BeatCanvas.hump(0, lengthMs / 2, lengthMs, 2),
          Projection.of(80, 0.6 * mv, mv, mv / 2, mv / 3, 0, 0, 0));
      ms += lengthMs;
    }
    regular(canvas, canvas.between(30, 48), canvas.between(0, 3) < 1);
  }

  /** A QRS of about 300 ms that runs without a corner into an opposite T wave of its own size. */
  private static void sineWave(RhythmCanvas canvas) {
    double cycleMs = cycleMs(canvas.between(65, 100));
    double widthMs = canvas.between(280, 340);
    DoubleUnaryOperator qrs = BeatCanvas.hump(0, widthMs / 2, widthMs, 2);
    DoubleUnaryOperator t = BeatCanvas.hump(0.7 * widthMs, 1.3 * widthMs, 2 * widthMs, 2);
    double mv = canvas.between(0.7, 1.3);
    Projection height = Projection.of(canvas.between(-70, 60), 0.6, -.7, -1.2, -1.2, -1, -.6, .4);
    for (double ms : canvas.train(cycleMs, ESCAPE_WAVERING)) {
      canvas.add(
          ms, 2 * widthMs, at -> mv * (qrs.applyAsDouble(at) - 0.75 * t.applyAsDouble(at)), height);
    }
  }

  /** Broad waves whose axis turns once in 10 to 24 beats, so that each lead waxes and wanes. */
  private static void torsades(RhythmCanvas canvas) {
    double cycleMs = cycleMs(canvas.between(190, 270));
    double turnMs = cycleMs * canvas.between(10, 24);
    double sizeMv = canvas.between(0.7, 1.5);
    DoubleUnaryOperator swing =
        ms -> {
          double phase = 2 * Math.PI * ms / cycleMs + 1.5 * StrictMath.sin(ms / 700);
          return sizeMv * (StrictMath.sin(phase) + 0.25 * StrictMath.sin(2 * phase));
        };
    canvas.add(
        0,
        RhythmCanvas.LENGTH_MS,
        ms -> swing.applyAsDouble(ms) * StrictMath.cos(2 * Math.PI * ms / turnMs),
        Projection.of(80, 1, -.5, -.6, 0, .6, .8, .7));
    canvas.add(
        0,
        RhythmCanvas.LENGTH_MS,
        ms -> swing.applyAsDouble(ms) * StrictMath.sin(2 * Math.PI * ms / turnMs),
        Projection.of(-10, canvas.between(0, 1), .8, 1.2, 1.2, .8, .2, -.2));
  }

  /** Every {@code failing}th ventricular spike is not answered; 0 for none. */
  private static void paced(RhythmCanvas canvas, boolean atria, boolean ventricles, int failing) {
    double cycleMs = cycleMs(canvas.between(58, 90));
    double sizeMv = canvas.between(0.4, 3);
    double delayMs = canvas.between(160, 240);
    double[] times = canvas.train(cycleMs, 0);
    for (int k = 0; k < times.length; k++) {
      if (atria) {
        canvas.spike(times[k] - delayMs, 0.7 * sizeMv);
        canvas.sinusP(times[k] - delayMs + 10);
      }
      if (ventricles) {
        canvas.spike(times[k] - 4, sizeMv);
      }
      if (failing == 0 || k % failing != 0) {
        beat(canvas, times[k], cycleMs, ventricles);
      }
    }
  }
}
