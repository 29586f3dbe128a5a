/** The program that spark-submit runs. */
@NullMarked
package org.pcal.spark.internal;

import org.jspecify.annotations.NullMarked;
