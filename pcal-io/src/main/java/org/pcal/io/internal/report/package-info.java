/** Results as documents, and documents as text, JSON, CSV and HTML. */
@NullMarked
package org.pcal.io.internal.report;

import org.jspecify.annotations.NullMarked;
