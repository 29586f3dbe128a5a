/** Measurements that take too long for a test. */
@NullMarked
package org.pcal.examples.benchmark;

import org.jspecify.annotations.NullMarked;
