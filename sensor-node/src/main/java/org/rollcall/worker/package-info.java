/**
 * Takes a field's steps in every JVM that hosts a part of it. {@code Emulation} is the way in. The
 * station must not touch this package or those below it.
 */
package org.rollcall.worker;
