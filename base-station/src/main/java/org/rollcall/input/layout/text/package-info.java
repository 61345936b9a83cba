/** Turns a user's file into characters and values, held to the limits. */
package org.rollcall.input.layout.text;
