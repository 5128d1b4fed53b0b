"""An interactive shell on a terminal of its own, to type completions into."""

import os
import pty
import re
import select
import shlex
import shutil
import signal

TAB = "\t"
INSERT_ALL = "\x1b*"
PROMPT = b"ready> "

# In place of the program, a function shows the words that it would be given.
STAND_IN = r"""propgram() { printf '\001'; printf '%s\002' "$@"; printf '\003'; }"""

ZSH_SETUP = """
bindkey -e
autoload -U compinit && compinit -u -D
zle -C insert-all complete-word _generic
zstyle ':completion:insert-all:*' completer _all_matches _complete
zstyle ':completion:insert-all:*' insert true
bindkey '\\e*' insert-all
"""


class Shell:
    def __init__(self, command, setup, home, folder):
        (home / "setup").write_text(f"{setup}\n{STAND_IN}\nPS1='{PROMPT.decode()}'\n")
        environment = {"PATH": os.environ["PATH"], "HOME": str(home), "TERM": "vt100"}
        self.process, self.terminal = pty.fork()
        if self.process == 0:
            os.chdir(folder)
            os.execvpe(command[0], command, environment)
        os.write(self.terminal, b"source ~/setup\n")
        self.read_until(PROMPT)

    def read_until(self, pattern):
        seen = b""
        while not (found := re.search(pattern, seen, re.DOTALL)):
            if not select.select([self.terminal], [], [], 120)[0]:
                raise TimeoutError(f"the shell has stopped after {seen!r}")
            seen += os.read(self.terminal, 65536)
        return found

    def words(self, keys):
        """What propgram gets when `keys` are typed after its name."""
        os.write(self.terminal, f"propgram {keys}\n".encode())
        given = self.read_until(b"\x01(.*)\x02\x03.*" + PROMPT)[1]
        return given.decode().split("\x02")

    def offers(self, line):
        """All the completions of the line's last word, which may be empty."""
        before = len(line.split(" ")) - 1
        return {word.rstrip("=") for word in self.words(line + INSERT_ALL)[before:]}

    def close(self):
        os.kill(self.process, signal.SIGKILL)
        os.waitpid(self.process, 0)
        os.close(self.terminal)


def start_bash(manual, home, folder):
    setup = f"source {shlex.quote(str(manual / 'propgram.bash'))}"
    return Shell(["bash", "--norc", "-i"], setup, home, folder)


def start_zsh(manual, home, folder):
    (home / "functions").mkdir()
    shutil.copy(manual / "propgram.zsh", home / "functions/_propgram")
    return Shell(["zsh", "-f", "-i"], "fpath=(~/functions $fpath)" + ZSH_SETUP, home, folder)
