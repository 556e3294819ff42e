"""DistanceVector and PoisonedReverse, against known tables and a plain model of the assignment."""
import gzip
import itertools
import math
import random
import subprocess

from harness import BUILD, ProgramTest

PLAIN, POISONED = BUILD / "DistanceVector", BUILD / "PoisonedReverse"


def script_of(names, sections):
    parts = [names, *([f"{a} {b} {cost}" for a, b, cost in section] for section in sections)]
    return "".join("\n".join(part) + "\n\n" for part in parts)


def expected_output(names, sections, poison):
    """The form of 2021, worked out with none of the engine."""
    names, lines, links, total, clock = sorted(names), [], {}, 0, itertools.count()
    routes = {(r, d): (0 if r == d else math.inf, None) for r in names for d in names}

    def offer(router, via, destination):
        cost, hop = routes[via, destination]
        cost += links.get(frozenset((router, via)), math.inf)
        return math.inf if cost > 2 * total or (poison and hop == router) else cost

    def cell(router, via, destination):
        if frozenset((router, via)) not in links:
            return "-"
        return str(offer(router, via, destination)).upper()

    for section in sections:
        for a, b, cost in section:
            links.pop(frozenset((a, b)), None)
            if cost != -1:
                links[frozenset((a, b))], total = cost, total + cost
        changed = True
        while changed:
            time, new = next(clock), dict(routes)
            for router in names:
                others = [name for name in names if name != router]
                lines += [f"router {router} at t={time}", "\t" + "\t".join(others)]
                for to in others:
                    lines.append("\t".join([to, *(cell(router, via, to) for via in others)]))
                    cost, hop = min((offer(router, via, to), via) for via in others)
                    new[router, to] = (cost, hop if cost < math.inf else None)
                lines.append("")
            compared = slice(2 if poison else 1)
            changed = any(new[pair][compared] != routes[pair][compared] for pair in routes)
            routes = new
        lines += [f"router {r}: {d} is "
                  + (f"{cost} routing through {hop}" if hop else "unreachable")
                  for (r, d), (cost, hop) in routes.items() if r != d] + [""]
    return "\n".join(lines) + "\n"


class Course(ProgramTest):
    def answer(self, program, script, status=0):
        return self.dvbench(launcher=(program,), stdin=script, status=status)

    def test_the_textbook_rise_in_cost(self):
        script = script_of("XYZ", [[("X", "Y", 4), ("Y", "Z", 1), ("X", "Z", 50)],
                                   [("X", "Y", 60)]])
        for program, last in ((PLAIN, 50), (POISONED, 6)):
            output = self.answer(program, script).stdout
            self.assertIn(f"at t={last}\n", output)
            self.assertNotIn(f"at t={last + 1}\n", output)
        self.assertIn("router Y at t=2\n\tX\tZ\nX\t4\tINF\nZ\tINF\t1\n", output)

    def test_random_scripts_match_the_model(self):
        chance = random.Random(1)
        for _ in range(25):
            names = chance.sample(["A", "B", "b", "10", "9", "Z"], chance.randint(2, 6))
            sections = [[(*chance.sample(names, 2), chance.choice([-1, -1, 1, 1, 2, 3, 9]))
                         for _ in range(size)] for size in (8, 2, 3, 1)]
            script = script_of(names, sections)
            for program in (PLAIN, POISONED):
                self.assertEqual(self.answer(program, script).stdout,
                                 expected_output(names, sections, program == POISONED), script)

    def test_the_later_forms_and_a_new_router(self):
        output = self.answer(PLAIN, "Y\nX\nSTART\nX Y 3\nUPDATE\nA Y 12345\nEND").stdout
        self.assertTrue(output.startswith(
            "Distance Table of router X at t=0:\n     Y    \nY    3    \n\n"))
        self.assertIn("router Y at t=2:\n     A    X    \nA    12345 INF  \n", output)
        script = "Y\nX\nDISTANCEVECTOR\nX Y 3\nUPDATE\nA Y 1\nX Y -1\nEND "
        output = self.answer(POISONED, script).stdout
        self.assertIn("X Distance Table at t=0\n", output)
        self.assertTrue(output.endswith("Y Routing Table:\nA,A,1\nX,INF,INF\n\n"))

    def test_a_section_is_answered_before_the_next_arrives(self):
        process = self.start(launcher=(PLAIN,), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                             text=True)
        with process:
            for section, last in (("X\nY\n\nX Y 2\n\n", "is 2"), ("X Y -1\n\n", "is unreachable")):
                process.stdin.write(section)
                process.stdin.flush()
                self.assertIn(last, next(line for line in process.stdout if "router Y: X" in line))
            process.stdin.write("\n")
            process.stdin.flush()
            self.assertEqual(process.wait(), 0)

    def test_scripts_may_be_saved_in_any_way(self):
        script = "é\nz\n\né z 2\n\né z 5\n\n"
        clean = self.answer(PLAIN, script).stdout
        for saved in (script.replace("\n", " \r\n").encode("utf-8-sig"), script.encode("utf-16"),
                      script.encode("utf-16-be"), script.replace("\n", "\r").encode("cp1252"),
                      gzip.compress(script.encode()), script.strip().encode()):
            done = subprocess.run([PLAIN], input=saved, capture_output=True, check=True)
            self.assertEqual(done.stdout.decode(), clean)

    def test_bad_input_gets_a_reason(self):
        for script, reason in (("", "empty"), ("X Y 1\n", "line 1: expected a router's name"),
                               ("X\nX\n", "twice"),
                               ("X\nY\n\nX W 1\n", 'line 4: there is no router "W"'),
                               ("X\nY\n\nX Y 0\n", "whole number"), ("X\nY\n\nX Y\n", "A B cost"),
                               ("X\nY\n\nX X 1\n", "itself"),
                               ("X\nY\n\nX Y 2000000000\n", "add up")):
            self.assertIn(reason, self.answer(PLAIN, script, status=1).stderr)
