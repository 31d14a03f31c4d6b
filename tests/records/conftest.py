from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12

from tests.kit import iap


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    """A folder with FCO.p12, SCO.p12 and IC.p12, whose password is `secret`, and each one's certificate."""
    folder, now = tmp_path_factory.mktemp("keys"), datetime.now(UTC)
    for role in ("FCO", "SCO", "IC"):
        key = ec.generate_private_key(ec.SECP256R1())
        name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, f"Test {role} Muñoz")])
        builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
        certificate = builder.sign(key, hashes.SHA256())
        locked = serialization.BestAvailableEncryption(b"secret")
        (folder / f"{role}.p12").write_bytes(
            pkcs12.serialize_key_and_certificates(b"key", key, certificate, None, locked)
        )
        (folder / f"{role}.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return folder


@pytest.fixture
def sign(keys):
    def sign(pdf, role, key=None, password="secret"):
        return iap(
            "sign", pdf, "--role", role, "--p12", keys / f"{key or role}.p12", env={"IAP_P12_PASSWORD": password}
        )

    return sign


@pytest.fixture
def signed(period, sign):
    pdf = period.build().pdf
    assert [sign(pdf, role).exit_code for role in ("FCO", "SCO")] == [0, 0]
    return pdf
