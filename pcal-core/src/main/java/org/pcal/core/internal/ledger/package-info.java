/**
 * What can be worked out from a ledger alone, with no table or model. A study's log needs it too.
 */
@NullMarked
package org.pcal.core.internal.ledger;

import org.jspecify.annotations.NullMarked;
