package org.roughbeat.evaluation.emergencies;

import static org.roughbeat.evaluation.emergencies.BeatCanvas.hump;
import static org.roughbeat.evaluation.emergencies.BeatCanvas.plateau;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.roughbeat.recording.Lead;
import org.roughbeat.simulation.Projection;

/**
 * The dangerous shapes of QRS, ST and T, and their look-alikes, as textbooks draw them. Each size
 * is drawn from a range that starts a little above the published limit. Heights are in mV, and a
 * projection is a frontal direction and size, and then V1 to V6.
 */
public final class StTPatterns {
  private static final List<Lead> V1_V2 = List.of(Lead.V1, Lead.V2);
  private static final List<Lead> V1_V3 = List.of(Lead.V1, Lead.V2, Lead.V3);
  private static final List<Lead> V2_V4 = List.of(Lead.V2, Lead.V3, Lead.V4);
  private static final List<Lead> V2_V5 = List.of(Lead.V2, Lead.V3, Lead.V4, Lead.V5);

  private StTPatterns() {}

  public static List<Trial> all() {
    return List.of(
        trial("nothing", "NORM", beat -> {}),
        trial("anterior STEMI", "STEMI_ANT STEMI_SEP", StTPatterns::anterior),
        trial("inferior STEMI", "STEMI_INF", StTPatterns::inferior),
        trial("lateral STEMI", "STEMI_LAT", StTPatterns::lateral),
        trial("posterior STEMI", "STEMI_POST", StTPatterns::posterior),
        trial("posterior STEMI, flat T", "STEMI_POST", StTPatterns::posteriorWithoutT),
        trial("STEMI in left bundle branch block", "CLBBB", "STEMI", StTPatterns::concordant),
        trial("de Winter", "DEWINTER", StTPatterns::deWinter),
        trial("hyperacute T, anterior", "HYPERACUTE_T", StTPatterns::hyperacuteAnterior),
        trial("hyperacute T, inferior", "HYPERACUTE_T", StTPatterns::hyperacuteInferior),
        trial("Wellens, biphasic", "WELLENS", StTPatterns::wellensBiphasic),
        trial("Wellens, deep", "WELLENS", StTPatterns::wellensDeep),
        trial("aVR elevation, diffuse depression", "DIFFUSE_ISC", StTPatterns::diffuseDepression),
        trial("Brugada, coved", "BRUGADA", StTPatterns::coved),
        trial("Brugada, saddleback", "BRUGADA saddlebackSt", StTPatterns::saddleback),
        trial("pericarditis", "PERICARDITIS", StTPatterns::pericarditis),
        trial("early repolarisation", "EREP", StTPatterns::earlyRepolarisation),
        trial("hypertrophy with strain", "LVH", StTPatterns::strain),
        trial("aneurysm", "ANEUR", StTPatterns::aneurysm),
        trial("hyperkalaemia, peaked T", "HYPERK", StTPatterns::peakedT),
        trial("hyperkalaemia, wide QRS", "HYPERK", StTPatterns::severeHyperkalaemia),
        trial("hypokalaemia", "HYPOK", StTPatterns::hypokalaemia),
        trial("QTc 280 to 320 ms", "SHORTQT", beat -> setQtc(beat, beat.between(280, 320))),
        trial("QTc 520 to 600 ms", "LNGQT_500", beat -> setQtc(beat, beat.between(520, 600))),
        trial("pre-excitation", "WPW", StTPatterns::preExcitation));
  }

  private static Trial trial(String name, String names, Consumer<BeatCanvas> painter) {
    return trial(name, "NORM", names, painter);
  }

  private static Trial trial(String name, String host, String names, Consumer<BeatCanvas> painter) {
    return new Trial(
        name,
        host,
        List.of(names.split(" ", -1)),
        (ecg, random) -> {
          BeatCanvas beat = new BeatCanvas(ecg, random);
          painter.accept(beat);
          return beat.finish();
        });
  }

  /** A raised ST segment, which may be as concave as it was, straight or domed. */
  private static void injure(BeatCanvas beat, double sizeMv, Projection wall) {
    beat.add(beat.stSegment(), sizeMv, wall);
    double topMs = beat.tPeakMs - beat.between(10, 50);
    beat.add(hump(beat.jMs, topMs, beat.tEndMs, 1.2), sizeMv * beat.between(0, 0.8), wall);
  }

  private static void anterior(BeatCanvas beat) {
    double mirror = beat.toss() ? 0 : beat.between(0.2, 0.4);
    injure(
        beat,
        beat.between(0.26, 0.6),
        beat.toss()
            ? Projection.of(-60, mirror, .6, 1, 1, .7, .15, 0)
            : Projection.of(-50, mirror, .1, .9, 1, .9, .5, .15));
  }

  private static void inferior(BeatCanvas beat) {
    double mirror = -beat.between(0, 0.6);
    injure(
        beat,
        beat.between(0.16, 0.45),
        Projection.of(beat.between(85, 120), 1, mirror / 2, mirror, mirror / 2, 0, 0, .1));
  }

  private static void lateral(BeatCanvas beat) {
    double chest = beat.toss() ? 0 : 1;
    injure(
        beat,
        beat.between(0.16, 0.35),
        Projection.of(beat.between(-40, -10), 1, -.1, 0, 0, chest / 3, chest, chest));
  }

  private static void posterior(BeatCanvas beat) {
    beat.scaleStT(0, V1_V3);
    beat.add(
        beat.stSegment(), -beat.between(0.13, 0.35), Projection.of(0, 0, .6, 1, 1, .4, 0, -.1));
    beat.add(lateT(beat, 140), beat.between(0.3, 0.6), Projection.of(0, 0, .6, 1, 1, 0, 0, 0));
    beat.add(
        hump(beat.qrsOnsetMs, beat.qrsOnsetMs + 30, beat.qrsOnsetMs + 60, 2),
        beat.between(0, 0.8),
        Projection.of(0, 0, .6, 1, .6, 0, 0, 0));
  }

  private static void posteriorWithoutT(BeatCanvas beat) {
    beat.scaleStT(beat.between(0, 0.3), V1_V3);
    beat.add(beat.stSegment(), -beat.between(0.2, 0.4), Projection.of(0, 0, .6, 1, 1, .4, 0, 0));
  }

  /** Each of the three signs of Sgarbossa and Smith. */
  private static void concordant(BeatCanvas beat) {
    double sign = beat.between(0, 3);
    if (sign < 1) {
      double sizeMv = beat.between(0.14, 0.3);
      double liftMv = sizeMv - beat.measured("stJMv.I");
      double chestMv = sizeMv - beat.measured("stJMv.V6");
      beat.add(beat.stSegment(), 1, Projection.of(0, liftMv, 0, 0, 0, 0, chestMv / 2, chestMv));
    } else if (sign < 2) {
      beat.scaleStT(0, V1_V3);
      beat.add(beat.stSegment(), -beat.between(0.14, 0.3), Projection.of(0, 0, .6, 1, 1, 0, 0, 0));
    } else {
      double share = beat.between(0.25, 0.4);
      double v2 = beat.measured("deepestWaveMv.V2");
      double v3 = beat.measured("deepestWaveMv.V3");
      beat.add(beat.stSegment(), share, Projection.of(0, 0, v2 / 4, v2, v3, v3 / 3, 0, 0));
    }
  }

  /** A symmetric wave that ends where T did. */
  private static DoubleUnaryOperator lateT(BeatCanvas beat, double widthMs) {
    return hump(beat.tEndMs - widthMs, beat.tEndMs - widthMs / 2, beat.tEndMs, 1.5);
  }

  /** A wave that starts at J and fills the whole of ST and T. */
  private static DoubleUnaryOperator broadT(BeatCanvas beat) {
    double lengthMs = beat.tEndMs - beat.jMs;
    double topMs = beat.jMs + beat.between(0.5, 0.62) * lengthMs;
    return hump(beat.jMs, topMs, beat.tEndMs, beat.between(1.1, 1.8));
  }

  private static void deWinter(BeatCanvas beat) {
    beat.scaleStT(0, V2_V5);
    beat.add(
        plateau(beat.jMs - 36, beat.jMs - 6, beat.jMs + 10, beat.tPeakMs, 1.5),
        -beat.between(0.14, 0.32),
        Projection.of(40, beat.between(0, 0.4), .1, .8, 1, 1, .8, .4));
    beat.add(broadT(beat), beat.between(0.7, 1.4), Projection.of(0, 0, .1, .9, 1, .9, .6, .1));
  }

  private static void hyperacuteAnterior(BeatCanvas beat) {
    beat.scaleStT(0, V2_V4);
    double qrsMv = (beat.measured("qrsAmplitudeMv.V2") + beat.measured("qrsAmplitudeMv.V3")) / 2;
    Projection wall = Projection.of(-50, beat.between(0, 0.1), .25, .95, 1, .85, .2, 0);
    beat.add(broadT(beat), Math.max(0.8, qrsMv * beat.between(0.7, 1.1)), wall);
    beat.add(beat.stSegment(), beat.between(0, 0.1), wall);
  }

  private static void hyperacuteInferior(BeatCanvas beat) {
    beat.scaleStT(0.3, Lead.LIMB);
    double heightMv = Math.max(0.5, beat.measured("qrsAmplitudeMv.aVF") * beat.between(0.7, 1.1));
    Projection wall = Projection.of(beat.between(85, 110), 1, 0, -.2, 0, 0, 0, 0);
    beat.add(broadT(beat), heightMv, wall);
    beat.add(beat.stSegment(), beat.between(0, 0.06), wall);
  }

  private static void wellensBiphasic(BeatCanvas beat) {
    beat.scaleStT(0, V2_V4);
    Projection wall = Projection.of(0, 0, .2, 1, 1, .6, 0, 0);
    double turnMs = beat.tEndMs - beat.between(110, 140);
    beat.add(hump(beat.jMs, turnMs - 45, turnMs + 20, 1.5), beat.between(0.1, 0.3), wall);
    beat.add(lateT(beat, beat.tEndMs - turnMs + 15), -beat.between(0.18, 0.45), wall);
    beat.add(beat.stSegment(), beat.between(0, 0.05), wall);
  }

  private static void wellensDeep(BeatCanvas beat) {
    beat.scaleStT(0, V2_V5);
    beat.add(
        lateT(beat, beat.between(170, 230)),
        -beat.between(0.35, 1),
        Projection.of(0, 0, .2, 1, 1, .8, .3, 0));
  }

  private static void diffuseDepression(BeatCanvas beat) {
    beat.scaleStT(beat.between(0.2, 0.8), Lead.STANDARD);
    beat.add(
        beat.stSegment(),
        -beat.between(0.16, 0.3),
        Projection.of(beat.between(30, 55), 1, -.4, .3, 1, 1.3, 1.3, 1.1));
  }

  private static void coved(BeatCanvas beat) {
    beat.scaleStT(0, V1_V2);
    Projection septum = Projection.of(0, 0, beat.between(0.6, 1), 1, beat.between(0, 0.3), 0, 0, 0);
    double topMs = beat.jMs + beat.between(-8, 12);
    beat.add(
        hump(topMs - 32, topMs, beat.tEndMs - beat.between(60, 110), beat.between(1, 1.8)),
        beat.between(0.24, 0.6),
        septum);
    beat.add(lateT(beat, 160), -beat.between(0.14, 0.4), septum);
  }

  private static void saddleback(BeatCanvas beat) {
    beat.scaleStT(0, V1_V2);
    Projection septum = Projection.of(0, 0, .5, 1, .2, 0, 0, 0);
    beat.add(hump(beat.jMs - 30, beat.jMs, beat.jMs + 90, 1.5), beat.between(0.14, 0.3), septum);
    beat.add(beat.stSegment(), beat.between(0.1, 0.16), septum);
    beat.add(lateT(beat, 160), beat.between(0.2, 0.4), septum);
  }

  private static void pericarditis(BeatCanvas beat) {
    Projection apex = Projection.of(beat.between(35, 60), 1, -.3, .6, 1, 1.1, 1.1, 1);
    beat.add(beat.stSegment(), beat.between(0.13, 0.26), apex);
    beat.add(
        plateau(beat.p.peakMs(), beat.p.endMs(), beat.qrsOnsetMs + 10, beat.jMs, 2),
        -beat.between(0.02, 0.09),
        apex);
  }

  private static void earlyRepolarisation(BeatCanvas beat) {
    Projection apex = Projection.of(55, .5, 0, .6, 1, 1, .8, .6);
    beat.add(hump(beat.jMs - 26, beat.jMs - 10, beat.jMs + 8, 2), beat.between(0.25, 0.45), apex);
    beat.add(beat.stSegment(), beat.between(0.08, 0.16), apex);
    beat.add(hump(beat.jMs + 60, beat.tPeakMs, beat.tEndMs, 2), beat.between(0.25, 0.45), apex);
    beat.scale(beat.qrsOnsetMs + 10, beat.jMs - 40, beat.between(1.1, 1.5), Lead.CHEST);
  }

  private static void strain(BeatCanvas beat) {
    double gain = Math.min(3, beat.between(4, 5.5) / beat.measured("sokolowLyonMv"));
    beat.scale(beat.qrsOnsetMs + 10, beat.jMs - 20, gain, Lead.STANDARD);
    beat.scaleStT(0.2, Lead.STANDARD);
    Projection away = Projection.of(190, .5, .9, 1, .6, -.4, -.8, -.7);
    beat.add(beat.stSegment(), beat.between(0.12, 0.26), away);
    beat.add(hump(beat.jMs, beat.tPeakMs, beat.tEndMs, 2), beat.between(0.3, 0.5), away);
  }

  private static void aneurysm(BeatCanvas beat) {
    beat.scale(beat.qrsOnsetMs, beat.tEndMs, 0, V1_V3);
    Projection wall = Projection.of(0, 0, .7, 1, 1, 0, 0, 0);
    beat.add(hump(beat.qrsOnsetMs, 0, beat.jMs, 1.5), -beat.between(1.4, 2.2), wall);
    beat.scaleStT(0.2, List.of(Lead.V4));
    beat.add(beat.stSegment(), beat.between(0.2, 0.28), wall);
    beat.add(lateT(beat, 150), -beat.between(0.05, 0.3), wall);
  }

  private static void peakedT(BeatCanvas beat) {
    beat.scaleStT(0.15, Lead.STANDARD);
    double halfMs = beat.between(60, 90);
    double topMs = beat.tPeakMs - beat.between(0, 20);
    beat.add(
        hump(topMs - halfMs, topMs, topMs + halfMs, beat.between(1.6, 2.4)),
        beat.between(0.85, 1.7),
        Projection.of(50, .45, .2, .9, 1, 1, .7, .45));
  }

  private static void severeHyperkalaemia(BeatCanvas beat) {
    peakedT(beat);
    beat.scale(beat.p.onsetMs(), beat.p.endMs(), beat.between(0, 0.5), Lead.STANDARD);
    double addedMs = beat.between(25, 60);
    beat.retime(beat.jMs + addedMs, beat.tEndMs + addedMs);
  }

  private static void hypokalaemia(BeatCanvas beat) {
    beat.scaleStT(beat.between(0.05, 0.3), Lead.STANDARD);
    Projection apex = Projection.of(50, .5, .3, 1, 1, .9, .7, .5);
    beat.add(beat.stSegment(), -beat.between(0.04, 0.1), Projection.of(50, 1, 0, .5, 1, 1, 1, 1));
    double topMs = beat.tEndMs + beat.between(40, 90);
    beat.add(hump(topMs - 90, topMs, topMs + 100, 2), beat.between(0.15, 0.3), apex);
  }

  /** By whichever of Bazett's and Fridericia's formulas gives the more extreme QT. */
  private static void setQtc(BeatCanvas beat, double qtcMs) {
    double bazettMs = qtcMs * Math.sqrt(beat.rrMs / 1000);
    double fridericiaMs = qtcMs * Math.cbrt(beat.rrMs / 1000);
    boolean shorter = bazettMs < beat.tEndMs - beat.qrsOnsetMs;
    double qtMs = shorter ? Math.min(bazettMs, fridericiaMs) : Math.max(bazettMs, fridericiaMs);
    beat.retime(beat.jMs, beat.qrsOnsetMs + qtMs);
  }

  private static void preExcitation(BeatCanvas beat) {
    double startMs = beat.qrsOnsetMs - beat.between(25, 50);
    beat.delayP(Math.max(0, startMs - beat.p.onsetMs() - beat.between(85, 112)));
    double v1 = beat.between(-0.7, 0.8);
    beat.add(
        hump(startMs, beat.qrsOnsetMs + 25, beat.qrsOnsetMs + 55, 1.3),
        beat.between(0.3, 0.6),
        Projection.of(beat.between(-40, 90), .8, v1, .5 + v1 / 2, 1, 1, 1, .8));
  }
}
