/**
 * The algorithms that ship with Rollcall. They use the public {@code algorithm} API and nothing
 * else, as a plug-in would. Section numbers are those of Goodrich and Hirschberg's paper.
 */
package org.rollcall.algorithm.builtin;
