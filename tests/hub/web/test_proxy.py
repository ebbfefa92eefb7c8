"""The board behind a real nginx, with the manual's settings and with none."""

import re
import ssl
from pathlib import Path
from types import SimpleNamespace

import httpx
import pytest

from hub.drill.scenario import SHIPPED
from hub.link.tls import certificate
from tests.hub.web.board.officer import TABLET, choose, press
from tests.support.browser import chromium
from tests.support.programs import Site, free_port, hotzone, listening, need, wait_for

pytestmark = pytest.mark.long

(SETTINGS,) = re.findall(r"```nginx\n(.*?)```", (Path(__file__).parents[3] / "docs/security.md").read_text(), re.DOTALL)
SILENCE = {"url": "/api/v1/commands", "json": {"command": "silence"}}


@pytest.fixture(scope="module")
def proxied(tmp_path_factory):
    nginx, folder = need("nginx"), tmp_path_factory.mktemp("proxy")
    with Site(folder, SHIPPED / "roster.csv") as site:
        site.start_hub()
        own, ports = certificate(folder, []), {name: free_port() for name in ("tls", "plain", "bare")}
        settings = SETTINGS.replace("http://127.0.0.1:8080", site.url)
        buffers = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        (folder / "nginx.conf").write_text(f"""
            daemon off; master_process off; pid {folder}/nginx.pid; events {{}}
            http {{
              access_log off; gzip on; {"".join(f"{one}_temp_path {folder}/{one};" for one in buffers)}
              ssl_certificate {own.file}; ssl_certificate_key {own.key};
              server {{ listen 127.0.0.1:{ports["tls"]} ssl; {settings} }}
              server {{ listen 127.0.0.1:{ports["plain"]}; {settings} }}
              server {{ listen 127.0.0.1:{ports["bare"]}; location / {{ proxy_pass {site.url}; }} }}
            }}""")
        site.run("nginx", [nginx, "-e", "stderr", "-c", folder / "nginx.conf"])
        wait_for(lambda: all(map(listening, ports.values())), "nginx to listen")
        urls = {name: f"http{'s' * (name == 'tls')}://127.0.0.1:{port}" for name, port in ports.items()}

        def client(name, **headers):
            trust = ssl.create_default_context(cafile=own.file)
            return httpx.Client(base_url=urls[name], verify=trust, trust_env=False, headers=headers, timeout=20)

        yield SimpleNamespace(site=site, urls=urls, client=client)


@pytest.mark.parametrize("name", ["tls", "plain"])
def test_the_cookie_and_links_suit_the_browsers_side_and_other_sites_stay_out(proxied, name):
    with proxied.client(name, Origin=proxied.urls[name]) as browser:
        signed_in = browser.get("/", params={"token": proxied.site.token}, headers={"Origin": ""})
        assert ("Secure" in signed_in.headers["set-cookie"]) == (name == "tls")
        assert browser.post(**SILENCE).status_code == 200
        assert browser.post("/board/logins", json={"name": name}).json()["link"].startswith(proxied.urls[name] + "/?")
        elsewhere = {"Origin": "http://127.0.0.1:1", "Sec-Fetch-Site": "same-site"}
        assert browser.post(**SILENCE, headers=elsewhere).status_code == 403


@pytest.mark.parametrize("path", ["/board/stream", "/api/v1/stream"])
def test_no_event_is_held_back_even_with_no_settings(proxied, path):
    with proxied.client("bare", Authorization=f"Bearer {proxied.site.token}") as client:
        with client.stream("GET", path) as stream:
            # A buffer would be let go at 4 kB, part of the way through an event.
            first = next(stream.iter_raw())
        assert (first[:6], first[-3:], len(first) < 4000) == (b"data: ", b"}\n\n", True)


@pytest.mark.parametrize("name", ["plain", "bare"])
def test_nobody_behind_it_passes_for_someone_at_the_hub(proxied, name):
    assert proxied.site.api.get("/board/first-login").json()["here"]
    with proxied.client(name) as client:
        assert not client.get("/board/first-login").json()["here"]


def test_a_proxy_that_hides_the_host_works_on_the_browsers_word_or_is_named_as_the_cause(proxied):
    with proxied.client("bare", Origin=proxied.urls["bare"]) as browser:
        assert "pass on the Host header" in browser.post("/board/sign-in", json={"pin": "0"}).json()["error"]
        browser.get("/", params={"token": proxied.site.token})
        assert browser.post(**SILENCE, headers={"Sec-Fetch-Site": "same-origin"}).status_code == 200


def test_one_tablets_wrong_pins_do_not_make_the_others_wait(proxied):
    def tries(address, count):
        with httpx.Client(headers={"X-Forwarded-For": address}, trust_env=False) as proxy:
            return [
                proxy.post(f"{proxied.site.url}/board/sign-in", json={"pin": "0"}).status_code for _ in range(count)
            ]

    assert tries("tablet-1", 6)[-1] == 429
    assert tries("tablet-2", 1) == [401]


def test_an_officer_signs_in_commands_and_sees_it_live(proxied):
    printed = hotzone("token", "--name", "Marsh", "--pin", "--data", proxied.site.data)
    with chromium() as browser:
        page = browser.new_page(viewport=TABLET, ignore_https_errors=True)
        page.goto(proxied.urls["tls"])
        page.get_by_label("PIN or token").fill(re.search(r"\b\d{4} ?\d{4}\b", printed)[0])
        page.get_by_role("button", name="Sign in").click()
        press(page, "Check in a company")
        choose(page, "Engine 1")
        page.locator("body.live #masthead").get_by_text("4 on scene").wait_for()
