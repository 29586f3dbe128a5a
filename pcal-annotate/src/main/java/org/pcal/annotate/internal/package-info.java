/** The annotation page: its command, its server and the state behind it. */
@NullMarked
package org.pcal.annotate.internal;

import org.jspecify.annotations.NullMarked;
