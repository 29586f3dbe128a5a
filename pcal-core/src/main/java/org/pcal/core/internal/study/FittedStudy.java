package org.pcal.core.internal.study;

import java.util.List;
import java.util.Map;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.eif.internal.infer.Fit;

/** A fit with all that its report needs. */
public record FittedStudy(
    CompiledModel model,
    Fit fit,
    double level,
    List<String> warnings,
    Map<String, String> provenance) {}
