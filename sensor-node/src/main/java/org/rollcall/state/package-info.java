/**
 * The truth about a running field: who is alive, jammed, charged and where. Every radio model
 * shares it. The station must not touch it.
 */
package org.rollcall.state;
