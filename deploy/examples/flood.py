"""The firmware "flood", in Python. docs/firmware-processes.md explains the lines.

    rollcall run --firmware-command "python3 flood.py" --grid 5x5

The station floods one frame, which holds its sender's distance in hops. A sensor passes it on
once, and again whenever it learns of a shorter way.
"""
import json
import sys

hops = None
sending = False

for line in sys.stdin:
    event = json.loads(line)
    kind = event["event"]
    commands = []

    if kind == "boot":
        relays = event["relays"]
        # Neighbours hear a frame at the same instant, so each waits a time of its own.
        jitter_micros = int(event["settings"].get("jitter", "20")) * 1000
        wait = {"do": "timer", "timer": 0, "afterMicros": event["seed"] % (jitter_micros + 1)}
        if not 1 <= event["address"] <= event["sensors"]:  # The station, or a gateway.
            hops = 0
            commands.append(wait)

    elif kind == "frame":
        offered = int(event["payload"], 16) + 1
        if hops is None or offered < hops:
            hops = offered
            commands.append({"do": "metric", "name": "hops", "value": hops})
            if relays:
                commands.append(wait)

    elif kind == "timer":
        if sending:
            commands.append(wait)
        else:
            sending = True
            commands.append({"do": "send", "to": None, "payload": f"{hops:08x}"})

    elif kind == "sent":
        sending = False
        if event["status"] != "success":  # The channel was busy.
            commands.append(wait)

    print(json.dumps(commands), flush=True)
