/** Spreads a study's runs over the cores of this JVM, or over the workers of a cluster. */
package org.rollcall.study.spread;
