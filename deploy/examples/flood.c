/* The firmware "flood", in C. docs/firmware-processes.md explains the lines.
 *
 *   cc -o flood flood.c && rollcall run --firmware-command ./flood --grid 5x5
 *
 * The station floods one frame, which holds its sender's distance in hops. A sensor passes it on
 * once, and again whenever it learns of a shorter way.
 */
#define _POSIX_C_SOURCE 200809L
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *event;
static long hops = LONG_MAX, wait_micros;
static bool relays, sending;

static bool has(const char *text) { return strstr(event, text) != NULL; }

/* The number after some text. Rollcall writes no spaces, so a search can stand in for a parser. */
static long after(const char *text, int base) {
  return strtol(strstr(event, text) + strlen(text), NULL, base);
}

static void set_timer(void) {
  printf("{\"do\":\"timer\",\"timer\":0,\"afterMicros\":%ld}", wait_micros);
}

static void on_boot(void) {
  relays = has("\"relays\":true");
  /* Neighbours hear a frame at the same instant, so each waits a time of its own. */
  long jitter_millis = has("\"jitter\":\"") ? after("\"jitter\":\"", 10) : 20;
  wait_micros = after("\"seed\":", 10) % (jitter_millis * 1000 + 1);
  long address = after("\"address\":", 10);
  if (address == 0 || address > after("\"sensors\":", 10)) { /* The station, or a gateway. */
    hops = 0;
    set_timer();
  }
}

static void on_frame(void) {
  long offered = after("\"payload\":\"", 16) + 1;
  if (offered < hops) {
    hops = offered;
    printf("{\"do\":\"metric\",\"name\":\"hops\",\"value\":%ld}", hops);
    if (relays) {
      putchar(',');
      set_timer();
    }
  }
}

static void on_timer(void) {
  if (sending) {
    set_timer();
  } else {
    sending = true;
    printf("{\"do\":\"send\",\"to\":null,\"payload\":\"%08lx\"}", hops);
  }
}

static void on_sent(void) {
  sending = false;
  if (!has("\"status\":\"success\"")) set_timer(); /* The channel was busy. */
}

int main(void) {
  size_t room = 0;
  while (getline(&event, &room, stdin) > 0) {
    putchar('[');
    if (has("{\"event\":\"boot\"")) on_boot();
    else if (has("{\"event\":\"frame\"")) on_frame();
    else if (has("{\"event\":\"timer\"")) on_timer();
    else if (has("{\"event\":\"sent\"")) on_sent();
    puts("]");
    fflush(stdout);
  }
  return 0;
}
