/**
 * Readers for the files that users bring: layouts, link measurements, mobility traces and lists of
 * IDs. They give plain data and know nothing of actors or of a run.
 */
package org.rollcall.input.layout;
