package org.pcal.core.internal.study;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.pcal.api.Blocks;
import org.pcal.api.Sample;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.eif.internal.infer.Fit;

/**
 * A fit with all that its report needs.
 *
 * @param labelled the labelled rows, weighted by their inverse probabilities
 * @param ownLevel gives the level at which this look forms its intervals, for a level over all
 *     looks
 */
public record FittedStudy(
    CompiledModel model,
    Fit fit,
    Blocks<Sample> labelled,
    double level,
    DoubleUnaryOperator ownLevel,
    List<String> warnings,
    Map<String, String> provenance) {}
