"""What the tests of real routers share."""
import json
import random
import socket
from contextlib import ExitStack

from harness import ProgramTest

# A timeout of ten periods, so that a busy machine does not lose routes.
FAST = ("--period", "200ms", "--timeout", 2)


def free_ports(count):
    """The first of some consecutive ports, below those that the system hands out by itself."""
    while True:
        first = random.randrange(12000, 30000)
        with ExitStack() as sockets:
            try:
                for port in range(first, first + count):
                    sockets.enter_context(socket.socket(type=socket.SOCK_DGRAM)).bind(
                        ("127.0.0.1", port))
            except OSError:
                continue
            return first


class RouterTest(ProgramTest):
    def start_router(self, log, *arguments, **how):
        with open(self.folder / log, "w") as output:
            process = self.start("router", *arguments, "--format", "json", stdout=output, **how)
        self.wait_until(lambda: self.events(log, "start") or process.poll() is not None)
        self.assertIsNone(process.poll())
        return process

    def events(self, log, kind):
        lines = map(json.loads, self.read(log).split("\n")[:-1])
        return [line for line in lines if line["event"] == kind]

    def costs(self, log):
        """Each destination's latest cost; None once it is lost."""
        return {route["destination"]: route["cost"] for route in self.events(log, "route")}

    def wait_for_costs(self, log, costs):
        self.wait_until(lambda: self.costs(log) == costs)
