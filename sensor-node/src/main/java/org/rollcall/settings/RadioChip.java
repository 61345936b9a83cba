package org.rollcall.settings;

/** The defaults that a chip gives, sending at 0 dBm. docs/air.md has the source of each. */
public enum RadioChip {
  CC2420("17.4mA", "18.8mA", "20uA", "1ms", -95),
  NRF52840("4.8mA", "4.6mA", "3uA", "0.36ms", -100),
  CC2538("24mA", "20mA", "1.3uA", "0.5ms", -97),
  CC2650("6.1mA", "5.9mA", "1uA", "1ms", -100);

  final String sendCurrent;
  final String receiveCurrent;
  final String sleepCurrent;
  final String startUpTime;
  final double sensitivityDbm;

  RadioChip(
      String sendCurrent,
      String receiveCurrent,
      String sleepCurrent,
      String startUpTime,
      double sensitivityDbm) {
    this.sendCurrent = sendCurrent;
    this.receiveCurrent = receiveCurrent;
    this.sleepCurrent = sleepCurrent;
    this.startUpTime = startUpTime;
    this.sensitivityDbm = sensitivityDbm;
  }
}
