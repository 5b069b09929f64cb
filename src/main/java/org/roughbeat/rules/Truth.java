package org.roughbeat.rules;

import java.util.List;
import org.roughbeat.facts.Certainty;
import org.roughbeat.facts.Facts;
import org.roughbeat.facts.Status;
import org.roughbeat.recording.Lead;

/**
 * Whether a condition holds, fails, or cannot be told for want of a value. Drools decides what
 * fires; this tells "fails" from "cannot be told", for assessability and for explanations.
 */
public enum Truth {
  MET,
  MISSED,
  UNKNOWN;

  public static Truth of(Condition condition, Facts facts) {
    if (condition instanceof Condition.Limit limit) {
      return within(limit.range(), limit.key(), facts);
    }
    if (condition instanceof Condition.Presence presence) {
      Status status = facts.status(presence.term().code());
      if (presence.wanted() == Condition.Presence.Wanted.NOT_KNOWN) {
        return of(status != Status.PRESENT);
      }
      if (presence.wanted() == Condition.Presence.Wanted.SUSPECTED
          || presence.wanted() == Condition.Presence.Wanted.EXCLUDED) {
        boolean suspected = facts.certainty(presence.term().code()) != Certainty.NONE;
        return status == Status.NOT_ASSESSABLE
            ? UNKNOWN
            : of(suspected == (presence.wanted() == Condition.Presence.Wanted.SUSPECTED));
      }
      boolean wantsPresent = presence.wanted() == Condition.Presence.Wanted.PRESENT;
      return status == Status.NOT_ASSESSABLE
          ? UNKNOWN
          : of((status == Status.PRESENT) == wantsPresent);
    }
    if (condition instanceof Condition.InLeads test) {
      return inLeads(test, facts);
    }
    if (condition instanceof Condition.Compound compound) {
      return joined(compound.parts(), compound instanceof Condition.All ? MISSED : MET, facts);
    }
    if (condition instanceof Condition.Comparison test) {
      double left = test.left().valueIn(facts.measurements());
      double right = test.right().valueIn(facts.measurements());
      return Double.isNaN(left) || Double.isNaN(right)
          ? UNKNOWN
          : of(Range.of(test.relation(), right).contains(left));
    }
    if (condition instanceof Condition.Known test) {
      return of(Double.isNaN(test.value().valueIn(facts.measurements())) != test.known());
    }
    if (condition instanceof Condition.Count count) {
      return counted(count, facts);
    }
    if (condition instanceof Condition.Not not) {
      Truth inner = of(not.inner(), facts);
      return inner == UNKNOWN ? UNKNOWN : of(inner == MISSED);
    }
    if (condition instanceof Condition.Shorthand shorthand) {
      return of(shorthand.meaning(), facts);
    }
    // Plain DRL: only Drools can tell, but it had all its values or it did not.
    return condition.values().allMatch(value -> facts.measurements().get(value.key()).isPresent())
        ? MISSED
        : UNKNOWN;
  }

  private static Truth of(boolean holds) {
    return holds ? MET : MISSED;
  }

  private static Truth joined(List<Condition> parts, Truth decisive, Facts facts) {
    Truth result = decisive == MET ? MISSED : MET;
    for (int i = 0; i < parts.size(); i++) {
      Truth truth = of(parts.get(i), facts);
      if (truth == decisive) {
        return decisive;
      }
      if (truth == UNKNOWN) {
        result = UNKNOWN;
      }
    }
    return result;
  }

  private static Truth counted(Condition.Count count, Facts facts) {
    double sure = 0;
    double possible = 0;
    for (Condition.Count.Part part : count.parts()) {
      Truth truth = of(part.condition(), facts);
      sure += truth == MET ? part.points() : 0;
      possible += truth == MISSED ? 0 : part.points();
    }
    return sure < count.atLeast() && possible >= count.atLeast()
        ? UNKNOWN
        : of(sure >= count.atLeast());
  }

  private static Truth inLeads(Condition.InLeads test, Facts facts) {
    LeadCount met = new LeadCount();
    LeadCount possible = new LeadCount();
    List<List<Lead>> runs = test.group().runs();
    for (int r = 0; r < runs.size(); r++) {
      List<Lead> run = runs.get(r);
      for (int i = 0; i < run.size(); i++) {
        Truth truth = inLead(test, run.get(i), facts);
        met.add(truth == MET);
        possible.add(truth != MISSED);
      }
      met.add(false);
      possible.add(false);
    }
    if (!met.suffices(test) && possible.suffices(test)) {
      return UNKNOWN;
    }
    return of(met.suffices(test) == (test.count() > 0));
  }

  /** The truth of {@code test.in(lead)}, without building that condition. */
  static Truth inLead(Condition.InLeads test, Lead lead, Facts facts) {
    Truth decisive = test.everyLimit() ? MISSED : MET;
    Truth result = test.everyLimit() ? MET : MISSED;
    List<Condition.Limit> limits = test.limits();
    for (int i = 0; i < limits.size(); i++) {
      Condition.Limit limit = limits.get(i);
      Truth truth = within(limit.range(), limit.measure().key(lead), facts);
      if (truth == decisive) {
        return decisive;
      }
      result = truth == UNKNOWN ? UNKNOWN : result;
    }
    return result;
  }

  private static Truth within(Range range, String key, Facts facts) {
    double value = facts.measurements().orNaN(key);
    return Double.isNaN(value) ? UNKNOWN : of(range.contains(value));
  }

  /** How many leads pass, and the longest chain of them. */
  private static final class LeadCount {
    private int total;
    private int chain;
    private int longest;

    void add(boolean passes) {
      total += passes ? 1 : 0;
      chain = passes ? chain + 1 : 0;
      longest = Math.max(longest, chain);
    }

    boolean suffices(Condition.InLeads test) {
      return (test.contiguous() ? longest : total) >= Math.max(1, test.count());
    }
  }
}
