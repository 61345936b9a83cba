/**
 * The station's face on HTTP: it turns requests into calls on a live session. No other package
 * touches Pekko HTTP.
 */
package org.rollcall.live.web;
