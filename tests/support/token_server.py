"""A mock of an OAuth token endpoint on loopback."""

import base64
import json
import ssl
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, unquote_plus

CLIENT, SECRET = "venue", "s3cret: +&ü"


def jwt(lifetime=3600, scope="kafka"):
    """An unsigned token, which Kafka's default validator checks for its times and scope."""
    claims = {"sub": CLIENT, "iat": time.time() - 7200, "exp": time.time() + lifetime, "scope": scope}
    parts = (json.dumps(part).encode() for part in ({"alg": "none"}, claims))
    return "".join(base64.urlsafe_b64encode(part).decode().rstrip("=") + "." for part in parts)


class TokenServer(HTTPServer):
    """`answer`, a status and a body, takes the place of the usual one. `forms` holds what was asked."""

    def __init__(self, identity=None):
        super().__init__(("127.0.0.1", 0), _Endpoint)
        self.lifetime, self.answer, self.forms = 3600, None, []
        if identity:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(identity.both)
            self.socket = context.wrap_socket(self.socket, server_side=True)
        self.settings = {
            "kafka_mechanism": "OAUTHBEARER",
            "kafka_token_url": f"{'https' if identity else 'http'}://127.0.0.1:{self.server_port}/token",
            "kafka_client_id": CLIENT,
            "kafka_client_secret": SECRET,
            "kafka_token_scope": "kafka",
        }

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()


class _Endpoint(BaseHTTPRequestHandler):
    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        self.server.forms.append(form)
        login = base64.b64decode(self.headers["Authorization"].removeprefix("Basic ")).decode()
        if [unquote_plus(part) for part in login.split(":")] == [CLIENT, SECRET]:
            lifetime = self.server.lifetime
            usual = 200, json.dumps({"access_token": jwt(lifetime, form.get("scope", "")), "expires_in": lifetime})
        else:
            usual = 401, json.dumps({"error": "invalid_client", "error_description": f"Who is {login}?"})
        status, body = self.server.answer or usual
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *words):
        """Keeps the tests' output clean."""
