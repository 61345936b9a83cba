/**
 * The medium: which frames arrive, when, and at what cost, and who is alive to send them. It never
 * looks into a reply. The station must not touch this package, because it holds the truth.
 */
package org.rollcall.radio;
