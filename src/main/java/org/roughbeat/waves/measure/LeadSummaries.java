package org.roughbeat.waves.measure;

import static org.roughbeat.recording.Lead.AVF;
import static org.roughbeat.recording.Lead.AVL;
import static org.roughbeat.recording.Lead.I;
import static org.roughbeat.recording.Lead.II;
import static org.roughbeat.recording.Lead.III;
import static org.roughbeat.recording.Lead.V1;
import static org.roughbeat.recording.Lead.V2;
import static org.roughbeat.recording.Lead.V3;
import static org.roughbeat.recording.Lead.V4;
import static org.roughbeat.recording.Lead.V5;
import static org.roughbeat.recording.Lead.V6;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.roughbeat.recording.Lead;

/** Voltage indices, R-wave progression and territories. Each needs every lead it names. */
final class LeadSummaries {
  private static final String R = "tallestRMv";
  private static final String S = "deepestWaveMv";

  private static final List<Territory> TERRITORIES =
      List.of(
          new Territory("inferior", List.of(II, III, AVF)),
          new Territory("anterior", List.of(V2, V3, V4)),
          new Territory("lateral", List.of(I, AVL, V5, V6)));

  private final MeasurementSheet sheet;
  private final MeasurementSheet.Column ecg;

  private record Territory(String name, List<Lead> leads) {}

  private LeadSummaries(MeasurementSheet sheet) {
    this.sheet = sheet;
    ecg = sheet.ecg;
  }

  static void measure(MeasurementSheet sheet) {
    LeadSummaries summaries = new LeadSummaries(sheet);
    summaries.voltages();
    summaries.progression();
    TERRITORIES.forEach(summaries::territory);
    summaries.repolarisation();
  }

  private void voltages() {
    double cornellMv = sheet.get(R, AVL) + sheet.get(S, V3);
    ecg.voltage("sokolowLyonMv", sheet.get(S, V1) + highest(R, List.of(V5, V6)));
    ecg.voltage("cornellMv", cornellMv);
    ecg.whole("cornellProductMvMs", cornellMv * ecg.get("qrsMs"));
    ecg.voltage("rightSokolowLyonMv", sheet.get(R, V1) + highest("sDepthMv", List.of(V5, V6)));
    ecg.voltage("gubnerMv", sheet.get(R, I) + sheet.get(S, III));
    ecg.voltage("lewisMv", sheet.get("qrsNetMv", I) - sheet.get("qrsNetMv", III));
    ecg.voltage("pegueroMv", highest(S, Lead.STANDARD) + sheet.get(S, V4));
    ecg.voltage("chestRPlusSMv", highest(R, Lead.CHEST) + highest(S, Lead.CHEST));
    ecg.voltage("leftVoltageMv", sum("rAmplitudeMv", List.of(I, AVL, V5, V6)) + sheet.get(S, V1));
    ecg.whole("meanLeadQrsMs", sum("leadQrsMs", Lead.STANDARD) / Lead.STANDARD.size());
    ecg.voltage("limbVoltageMv", highest("qrsAmplitudeMv", Lead.LIMB));
    ecg.voltage("chestVoltageMv", highest("qrsAmplitudeMv", Lead.CHEST));
    ecg.voltage("totalVoltageMv", sum("qrsAmplitudeMv", Lead.STANDARD));
  }

  private void progression() {
    int transition = 0;
    while (transition < 6 && sheet.get("qrsNetMv", Lead.CHEST.get(transition)) < 0) {
      transition++;
    }
    if (transition == 6 || !Double.isNaN(sheet.get("qrsNetMv", Lead.CHEST.get(transition)))) {
      ecg.whole("transitionLead", transition + 1);
    }
    double fallMv = 0;
    for (int i = 0; i < 3; i++) {
      double hereMv = sheet.get("rAmplitudeMv", Lead.CHEST.get(i));
      fallMv = Math.max(fallMv, hereMv - sheet.get("rAmplitudeMv", Lead.CHEST.get(i + 1)));
    }
    ecg.voltage("rRegressionMv", fallMv);
  }

  private void territory(Territory territory) {
    String name = territory.name();
    List<Lead> leads = territory.leads();
    ecg.hundredths(name + "QAreaMvMs", sum("qAreaMvMs", leads));
    ecg.whole(name + "QDurationMs", sum("qDurationMs", leads) / leads.size());
    ecg.hundredths(name + "InitialAreaMvMs", sum("initialAreaMvMs", leads));
    ecg.voltage(name + "RSumMv", sum("rAmplitudeMv", leads));
    ecg.voltage(name + "StLowestMv", lowest("stJ60Mv", leads));
    ecg.voltage(name + "StHighestMv", highest("stJMv", leads));
    ecg.voltage(name + "TLowestMv", lowest("tAmplitudeMv", leads));
    ecg.voltage(name + "TMeanMv", sum("tAmplitudeMv", leads) / leads.size());
  }

  /** Over the leads in which an adult's T is upright. */
  private void repolarisation() {
    List<Lead> upright = List.of(I, II, V3, V4, V5, V6);
    ecg.voltage("lowestTMv", lowest("tAmplitudeMv", upright));
    ecg.hundredths("lowestTToRRatio", lowest("tToRRatio", upright));
    ecg.voltage("lowestStMv", lowest("stJ60Mv", upright));
    double[] heightsMv =
        upright.stream().mapToDouble(lead -> sheet.get("tAmplitudeMv", lead)).sorted().toArray();
    ecg.voltage("secondLowestTMv", Double.isNaN(ecg.get("lowestTMv")) ? Double.NaN : heightsMv[1]);
    List<Lead> left = List.of(I, II, V4, V5, V6);
    ecg.voltage("leftTMeanMv", sum("tAmplitudeMv", left) / left.size());
    ecg.hundredths("leftTToQrsRatio", sum("tAmplitudeMv", left) / sum("qrsAmplitudeMv", left));
    ecg.voltage("tV1OverV6Mv", sheet.get("tAmplitudeMv", V1) - sheet.get("tAmplitudeMv", V6));
  }

  private double sum(String id, List<Lead> leads) {
    return fold(id, leads, Double::sum);
  }

  private double highest(String id, List<Lead> leads) {
    return fold(id, leads, Math::max);
  }

  private double lowest(String id, List<Lead> leads) {
    return fold(id, leads, Math::min);
  }

  private double fold(String id, List<Lead> leads, DoubleBinaryOperator combine) {
    double value = sheet.get(id, leads.get(0));
    for (int i = 1; i < leads.size(); i++) {
      value = combine.applyAsDouble(value, sheet.get(id, leads.get(i)));
    }
    return value;
  }
}
