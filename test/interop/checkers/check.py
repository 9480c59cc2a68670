"""Answers for the library or tool that the first argument names."""

import base64
import ctypes
import glob
import json
import subprocess
import sys
import tempfile


def libxcrypt(stored, password):
    crypt = ctypes.CDLL("libcrypt.so.1").crypt
    crypt.restype = ctypes.c_char_p
    return crypt(password.encode(), stored.encode()) == stored.encode()


def passlib(stored, password):
    from passlib.context import CryptContext

    schemes = """
        bcrypt bcrypt_sha256 django_bcrypt django_bcrypt_sha256 ldap_bcrypt argon2 scrypt
        sha512_crypt sha256_crypt sha1_crypt md5_crypt apr_md5_crypt phpass mysql41
        pbkdf2_sha1 pbkdf2_sha256 pbkdf2_sha512 ldap_pbkdf2_sha1 ldap_pbkdf2_sha256 ldap_pbkdf2_sha512
        django_pbkdf2_sha256 ldap_md5 ldap_salted_md5 ldap_sha1 ldap_salted_sha1
        ldap_salted_sha256 ldap_salted_sha512 grub_pbkdf2_sha512 atlassian_pbkdf2_sha1
    """.split()
    # Both claim every $p5k2$ string.
    schemes.append("cta_pbkdf2_sha1" if stored.endswith("=") else "dlitz_pbkdf2_sha1")
    return CryptContext(schemes).verify(password, stored)


def django(stored, password):
    from django.conf import settings
    from django.contrib.auth.hashers import check_password

    if not settings.configured:
        names = ["PBKDF2", "PBKDF2SHA1", "Argon2", "BCrypt", "BCryptSHA256", "MD5", "SHA1"]
        settings.configure(PASSWORD_HASHERS=[f"django.contrib.auth.hashers.{name}PasswordHasher" for name in names])
    return check_password(password, stored)


def werkzeug(stored, password):
    from werkzeug.security import check_password_hash

    return check_password_hash(stored, password)


def libsodium(stored, password):
    from nacl import exceptions, pwhash

    try:
        return pwhash.verify(stored.encode(), password.encode())
    except exceptions.InvalidkeyError:
        return False


def succeeds(*command):
    return subprocess.run(command, capture_output=True).returncode == 0


def htpasswd(stored, password):
    with tempfile.NamedTemporaryFile("w") as file:
        print(f"user:{stored}", file=file, flush=True)
        return succeeds("htpasswd", "-vb", file.name, "user", password)


def dovecot(stored, password):
    return succeeds("doveadm", "-O", "pw", "-t", stored, "-p", password)


def htdigest(stored, password):
    user, realm, _ = stored.split(":")
    with tempfile.NamedTemporaryFile("r") as file:
        # Without a terminal it reads the password, twice, from standard input.
        typed = f"{password}\n{password}\n".encode()
        subprocess.run(["htdigest", "-c", file.name, realm, user], input=typed, capture_output=True, start_new_session=True)
        return file.read().strip() == stored


def libpq(stored, password):
    from psycopg2.extensions import encrypt_password

    return encrypt_password(password, "alice", algorithm="md5") == stored


def jupyter(stored, password):
    from jupyter_server.auth.security import passwd_check

    return passwd_check(stored, password)


def rabbitmq(stored, password):
    record = base64.b64decode(stored)
    module = "rabbit_password_hashing_" + {20: "md5", 36: "sha256", 68: "sha512"}[len(record)]
    salt, digest, secret = (f"list_to_binary({list(part)})" for part in (record[:4], record[4:], password.encode()))
    made = f"rabbit_password:salted_hash({module}, {salt}, {secret})"
    paths = glob.glob("/usr/lib/rabbitmq/lib/*/plugins/rabbit*/ebin")
    return succeeds("erl", "-noshell", "-pa", *paths, "-eval", f"halt(case {made} =:= {digest} of true -> 0; _ -> 1 end).")


def shiro(stored, password):
    jars = ":".join(f"/usr/share/java/{name}.jar" for name in ["shiro-core", "slf4j-api"])
    return succeeds("java", "-cp", jars, "checkers/Shiro.java", stored, password.encode().hex())


check = globals()[sys.argv[1]]
print(json.dumps([check(question["hash"], question["password"]) for question in json.load(sys.stdin)]))
