package org.pcal.core.internal.advice;

import java.util.List;
import java.util.Map;
import org.pcal.core.Advice;

/** What an {@link Advice} holds. */
public record AdviceSummary(
    List<Advice.Forecast> forecasts,
    List<Advice.Need> needs,
    List<Advice.BreakEven> breakEvens,
    List<Advice.Escalation> escalations,
    List<Advice.Schedule> schedules,
    double level,
    List<String> warnings,
    Map<String, String> provenance) {}
