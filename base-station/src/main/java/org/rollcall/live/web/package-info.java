/**
 * The station's HTTP API and its dashboard. It turns requests into calls on a live session, and is
 * the only package that touches Pekko HTTP.
 */
package org.rollcall.live.web;
