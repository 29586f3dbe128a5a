/** Turns a model and a table into what the engine works on. */
@NullMarked
package org.pcal.core.internal.model;

import org.jspecify.annotations.NullMarked;
