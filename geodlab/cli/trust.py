"""The file manager of the workbook's JupyterLab. It trusts a notebook that is, byte for byte, as it was shipped.

JupyterLab strips the style from the saved outputs of a notebook that is not signed. Signing each as it is opened spares
every start the seconds that it takes to load nbformat and read all the lessons.
"""

from pathlib import Path
from typing import Any

import nbformat
from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

from geodlab.work.workbook_copy import digest, shipped_files


class TrustingFileManager(AsyncLargeFileManager):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._shipped = {digest(path.read_bytes()) for name, path in shipped_files() if name.endswith(".ipynb")}

    def mark_trusted_cells(self, nb: nbformat.NotebookNode, path: str = "") -> None:
        content = Path(self._get_os_path(path)).read_bytes()  # type: ignore[no-untyped-call]
        if digest(content) in self._shipped:
            self.notary.sign(nbformat.reads(content.decode("utf-8"), as_version=4))  # type: ignore[no-untyped-call]
        super().mark_trusted_cells(nb, path)  # type: ignore[no-untyped-call]
