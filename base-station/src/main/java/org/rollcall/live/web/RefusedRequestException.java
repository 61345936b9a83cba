package org.rollcall.live.web;

import org.apache.pekko.http.javadsl.model.StatusCode;

/** A request that is answered with a status of its own and a line that says why. */
final class RefusedRequestException extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient StatusCode status;

  RefusedRequestException(StatusCode status, String cause) {
    super(cause);
    this.status = status;
  }
}
