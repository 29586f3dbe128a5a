/** Learns from the labels of earlier evaluations, and keeps a new one's own from leaking in. */
@NullMarked
package org.pcal.core.internal.history;

import org.jspecify.annotations.NullMarked;
