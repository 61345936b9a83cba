/**
 * The heuristics that choose places for relays and gateways. They know a field and nothing of files
 * or IDs.
 */
package org.rollcall.plan.search;
