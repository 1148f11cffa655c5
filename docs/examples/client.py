"""Steers a run of Shop.java: python3 client.py ADDRESS, with the address that --serve prints."""
import json, sys, urllib.request

base, token = sys.argv[1].split("/?token=")
direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

def call(path, body=None):
    data = None if body is None else json.dumps(body).encode()
    return direct.open(urllib.request.Request(base + path, data, {"Authorization": "Bearer " + token}))

def events():
    for line in call("/api/stream"):
        if line.startswith(b"event: "):
            name = line[7:].strip().decode()
        elif line.startswith(b"data: "):
            yield name, json.loads(line[6:])

for name, data in events():
    if name == "hello":  # From here on we get all output, so we cannot miss the answer.
        when = json.load(call("/api/events", {"lp": 3, "kind": 1, "value": 500}))["time"]
        print("sent 500 articles to shop 3, at tick", when)
        call("/api/resume", {})  # In case somebody has paused the run.
    elif name == "output":
        print(data["record"])
    elif name == "time" and data["time"] > when:  # All before this time is committed, and we have it.
        print("shop 3 now has", json.load(call("/api/lps/3"))["words"][0])
        call("/api/stop", {})
        break
