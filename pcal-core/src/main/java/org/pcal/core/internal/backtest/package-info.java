/** Replays of a study on a fully labelled table. */
@NullMarked
package org.pcal.core.internal.backtest;

import org.jspecify.annotations.NullMarked;
