/**
 * What the runs of a study are: each follows from its index. It decides neither when nor where one
 * is done.
 */
package org.rollcall.study.sweep;
