package org.rollcall.radio;

/** What became of a frame at one radio that its signal reached. */
public enum FrameFate {
  /** It arrived whole, whoever it was for. */
  RECEIVED,
  /** The radio locked on it, and another signal or noise spoilt it. */
  SPOILT,
  /** The radio was locked on another frame, or the air was too loud for it to notice this one. */
  MASKED,
  JAMMED,
  /** The link lost it, as it would have on quiet air. */
  LOST,
  /** It filled the channel there, from beyond the range of reception. */
  TOO_WEAK,
  /** The radio was sending, or turning round to or from that. */
  SENDING,
  /** The receiver was off, or still starting up. */
  ASLEEP,
  /** It arrived, but the receiver was switched off, and on only for a send of its own. */
  IGNORED,
  DEAD,
  /** Its sender lost power before its end. */
  CUT_SHORT
}
