/** The two failures that reach a user as one line. Every module may throw them. */
package org.rollcall.error;
