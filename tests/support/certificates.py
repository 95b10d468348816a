"""A certificate authority of a test's own."""

from dataclasses import dataclass
from pathlib import Path

import trustme


@dataclass(frozen=True)
class Identity:
    certificate: Path
    key: Path
    both: Path
    """The key and the certificate in one file."""


class Authority:
    """Writes PEM files into `folder`. `file` is the authority's own certificate, which its clients trust."""

    def __init__(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        self._folder, self._authority = folder, trustme.CA()
        self.file = folder / "ca.pem"
        self._authority.cert_pem.write_to_path(self.file)

    def issue(self, name, *other_names, **options):
        """A certificate for a server or a client with these host names or addresses. `name` is its common name."""
        issued = self._authority.issue_cert(name, *other_names, common_name=name, **options)
        identity = Identity(*(self._folder / f"{name}.{ending}" for ending in ("crt", "key", "pem")))
        issued.cert_chain_pems[0].write_to_path(identity.certificate)
        issued.private_key_pem.write_to_path(identity.key)
        issued.private_key_and_cert_chain_pem.write_to_path(identity.both)
        identity.key.chmod(0o600)  # Postgres refuses a key that others can read
        return identity
