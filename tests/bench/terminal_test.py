"""Ctrl-C on a terminal, as against a signal from a program."""
import fcntl
import os
import pty
import signal
import termios

from harness import DVBENCH
from routers import RouterTest, free_ports


def take_terminal():
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


class Terminal(RouterTest):
    def on_terminal(self):
        """Returns what starts a process on a new terminal, whose Ctrl-C press_ctrl_c presses."""
        self.keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, self.keyboard)
        self.addCleanup(os.close, terminal)
        return {"stdin": terminal, "preexec_fn": take_terminal}

    def press_ctrl_c(self):
        os.write(self.keyboard, b"\x03")

    def start_lone_router(self, *arguments, **how):
        return self.start_router("log", "--nodes", 1, "--name", 0, "--port", free_ports(1),
                                 *arguments, **how)

    def test_ctrl_c_stops_a_shell_loop(self):
        os.mkfifo(self.folder / "slow")
        loop = f'for run in 1 2; do "{DVBENCH}" --input slow --out out.json; exit 7; done'
        shell = self.start("-c", loop, launcher=("bash",), **self.on_terminal())
        # This returns once dvbench reads it, and so has caught its signals.
        with open(self.folder / "slow", "w"):
            self.press_ctrl_c()
            self.assertEqual(shell.wait(), -signal.SIGINT)
        self.assertEqual(os.listdir(self.folder), ["slow"])

    def test_work_that_winds_down_does_so_before_it_dies_by_the_signal(self):
        router = self.start_lone_router(**self.on_terminal())
        self.press_ctrl_c()
        self.assertEqual(router.wait(), -signal.SIGINT)
        self.assertEqual(len(self.events("log", "stop")), 1)

    def test_a_signal_from_a_program_gives_status_130_on_a_terminal_too(self):
        router = self.start_lone_router(**self.on_terminal())
        router.send_signal(signal.SIGINT)
        self.assertEqual(router.wait(), 130)

    def test_a_signal_that_was_ignored_stays_ignored(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number):
                router = self.start_lone_router(
                    "--run-for", 1, preexec_fn=lambda: signal.signal(number, signal.SIG_IGN))
                router.send_signal(number)
                self.assertEqual(router.wait(), 0)
