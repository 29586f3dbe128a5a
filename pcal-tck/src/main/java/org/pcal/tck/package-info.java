/**
 * One JUnit 5 suite for each extension point. Extend it in a plugin's tests and supply the
 * extension; the inherited tests check what the extension point's Javadoc promises.
 */
@NullMarked
package org.pcal.tck;

import org.jspecify.annotations.NullMarked;
