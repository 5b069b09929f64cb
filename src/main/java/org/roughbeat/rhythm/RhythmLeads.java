package org.roughbeat.rhythm;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.numeric.Series;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Lead;
import org.roughbeat.signal.MonitorLead;

/** Chooses the leads in which beats and windows are measured. */
final class RhythmLeads {
  /** More leads than this add time and little evidence. */
  private static final int MOST_LEADS = 4;

  /** The leads that show atrial activity and ectopic shapes best, best first. */
  private static final List<Lead> PREFERRED = List.of(Lead.II, Lead.V1, Lead.V5, Lead.AVF);

  /** A lead that lacks more of the time, as a column on paper does, is a last resort. */
  private static final double MOST_LOST_SHARE = 0.4;

  private RhythmLeads() {}

  /** At most four of those that cover most of the time; if none does, all. */
  static List<MonitorLead> of(List<MonitorLead> all) {
    List<MonitorLead> ranked =
        all.stream().sorted(Comparator.comparingInt(lead -> rank(lead.lead()))).toList();
    List<MonitorLead> whole =
        ranked.stream()
            .filter(lead -> lead.lostShare(0, lead.length()) < MOST_LOST_SHARE)
            .limit(MOST_LEADS)
            .toList();
    return whole.isEmpty() ? ranked : whole;
  }

  /**
   * Those that must all be silent for the heart to have stopped. Beside a page's rhythm strip,
   * which may be of a lead with a tiny QRS, they include its columns.
   */
  static List<MonitorLead> witnesses(List<MonitorLead> all) {
    List<MonitorLead> chosen = of(all);
    return chosen.size() < MOST_LEADS ? all : chosen;
  }

  /** The same choice from the first samples of a recording: flat channels come last. */
  static int[] bestChannels(List<Channel> channels) {
    return IntStream.range(0, channels.size())
        .boxed()
        .sorted(
            Comparator.comparing((Integer index) -> isFlat(channels.get(index)))
                .thenComparingInt(index -> rank(channels.get(index).lead())))
        .limit(MOST_LEADS)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  private static boolean isFlat(Channel channel) {
    return !(Series.range(channel.samplesMv(), 0, channel.samplesMv().length) > 0);
  }

  private static int rank(@Nullable Lead lead) {
    return lead != null && PREFERRED.contains(lead) ? PREFERRED.indexOf(lead) : PREFERRED.size();
  }
}
