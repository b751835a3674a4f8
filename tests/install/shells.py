"""Presses Tab in real shells. Each function returns the command line that results."""
import os
import pty
import re
import subprocess


def type_in(shell, setup, line):
    """Types LINE and Tab in a terminal, then has the shell print the line instead of running it."""
    terminal, child = pty.openpty()
    with subprocess.Popen(shell, stdin=child, stdout=child, stderr=child, start_new_session=True,
                          env=dict(os.environ, TERM="dumb", INPUTRC="/dev/null")) as process:
        os.close(child)

        def read_until(pattern):
            seen = b""
            while not (match := re.search(pattern, seen)):
                seen += os.read(terminal, 4096)
            return match

        os.write(terminal, f"{setup}; PS1=ready$((1+1))\n".encode())
        read_until(rb"ready2")
        os.write(terminal, f"{line}\t\x01printf '%s ' @$((1+1))@ \x05 @$((1+2))@\n".encode())
        result = read_until(rb"@2@ (.*) @3@")[1].decode()
        process.kill()
    os.close(terminal)
    return result


def bash(share, line):
    setup = (f"BASH_COMPLETION_USER_DIR='{share}/bash-completion'; "
             ". /usr/share/bash-completion/bash_completion")
    return type_in(["bash", "--norc", "-i"], setup, line)


def zsh(share, line):
    setup = (f"bindkey -e; fpath=('{share}/zsh/site-functions' $fpath); "
             "autoload compinit; compinit -u -d ./zcompdump")
    return type_in(["zsh", "-f", "-i"], setup, line)


def fish(share, line):
    offers = subprocess.run(
        ["fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]",
         f"{share}/fish/vendor_completions.d/groma.fish", line],
        check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout.splitlines()
    start = line.rpartition(" ")[0]
    return f"{start} {offers[0].split(chr(9))[0]}" if len(offers) == 1 else line
