/** What to buy: the gain of each answer, the policy, and the draw within the budget. */
@NullMarked
package org.pcal.eif.internal.design;

import org.jspecify.annotations.NullMarked;
