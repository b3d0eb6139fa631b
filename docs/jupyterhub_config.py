"""JupyterHub for a class: each member of one system group gets a workbook of their own. See docs/hub.md.

Run it as root, from the environment in which geodlab and JupyterHub are installed.
"""

import os
import sys
from pathlib import Path

from geodlab.language import LANGUAGES

GROUP = "geodlab"  # the system group whose members may sign in
FIRST_LANGUAGE = "en"  # "en" or "ru": the one that is offered to a user who has not chosen yet

LANGUAGE_NAMES = {"en": "English", "ru": "Русский"}
PROGRAMS = Path(sys.executable).parent

# This runs as the user, so that root never writes into a folder that a student controls.
START_SERVER = """
set -e
workbook="$HOME/geodlab-workbook"
python -P -m geodlab lab "$workbook" --lay-out --lang "$GEODLAB_LANG"
export JUPYTER_PATH="$workbook/.geodlab"
exec jupyterhub-singleuser --config="$workbook/.geodlab/jupyter.json" "$@"
"""


def last_language(spawner):
    options = spawner.orm_spawner.user_options or {}
    return options.get("language") if options.get("language") in LANGUAGES else FIRST_LANGUAGE


def language_form(spawner):
    choices = []
    for code, name in LANGUAGE_NAMES.items():
        checked = "checked" if code == last_language(spawner) else ""
        button = f'<input type="radio" name="language" value="{code}" {checked}>'
        choices.append(f'<label class="d-block fs-4 my-2">{button} {name}</label>')
    return f"<fieldset><legend>Language · Язык</legend>{''.join(choices)}</fieldset>"


def read_language_form(fields):
    return {"language": fields.get("language", [FIRST_LANGUAGE])[0]}


def apply_language(spawner, options):
    language = options.get("language", FIRST_LANGUAGE)
    if language not in LANGUAGES:
        raise ValueError(f"There is no language {language!r}. Choose en or ru.")
    spawner.environment = {**spawner.environment, "GEODLAB_LANG": language}


c = get_config()  # noqa: F821 - JupyterHub provides it

# Passwords must not cross the network in clear, so only this machine can connect. Put an HTTPS server in front.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:8081"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:8001"
c.Spawner.ip = "127.0.0.1"

c.JupyterHub.authenticator_class = "pam"
c.PAMAuthenticator.allowed_groups = {GROUP}
c.JupyterHub.spawner_class = "localprocess"

# The proxy and the users' servers are found in this environment, whether or not it has been activated.
os.environ["PATH"] = f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', os.defpath)}"
c.Spawner.environment = {
    "PATH": os.environ["PATH"],
    "LANG": "C.UTF-8",
    "OPENBLAS_NUM_THREADS": "1",  # or every form starts a thread for each core
}
c.Spawner.cmd = ["/bin/sh", "-c", START_SERVER, "geodlab"]
# Kernels listen on local ports, where any user of the machine could otherwise read what they send.
c.Spawner.args = ["--MappingKernelManager.transport_encryption=required"]
c.Spawner.options_form = language_form
c.Spawner.options_from_form = read_language_form
c.Spawner.apply_user_options = apply_language

# A whole class signs in at the same minute, and each server takes some seconds of a core to start.
c.Spawner.http_timeout = 300
c.Spawner.start_timeout = 300

# Give the memory back an hour after a user's last form has gone. Their work is on disk.
c.Spawner.args += ["--ServerApp.shutdown_no_activity_timeout=3600"]
