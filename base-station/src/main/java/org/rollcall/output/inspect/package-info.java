/**
 * Describes a healthy field: its degree, its depth and its weak points. It looks only at the link
 * graph, and starts no actor.
 */
package org.rollcall.output.inspect;
