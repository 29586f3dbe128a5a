/** Studies of a Spark Dataset. Start at {@link org.pcal.spark.SparkPool}. */
@NullMarked
package org.pcal.spark;

import org.jspecify.annotations.NullMarked;
