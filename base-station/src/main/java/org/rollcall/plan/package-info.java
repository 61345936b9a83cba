/**
 * Plans relays and gateways for a layout, and measures the field before and after. It starts no
 * actor.
 */
package org.rollcall.plan;
