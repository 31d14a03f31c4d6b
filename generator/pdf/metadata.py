"""What a PDF says about itself: for people, for catalogues, and for `iap sign` and `iap file`."""

from html import escape

from pikepdf import Dictionary, Name, Pdf

from generator import __version__
from generator.pdf.part import About


def describe(pdf: Pdf, about: About, archival: bool) -> None:
    """Write a PDF's properties, and if `archival` its claim to be PDF/A-2b.

    They go in both the document information and the XMP, since PDF/A asks that those agree.
    """
    tool = f"IAP Generator {__version__}"
    keywords = "; ".join(about.keywords)
    stated = {
        "Title": about.title,
        "Subject": about.description,
        "Keywords": keywords,
        "Creator": tool,
        "Producer": tool,
    }
    pdf.trailer.Info = pdf.make_indirect(
        Dictionary({f"/{key}": value for key, value in (stated | about.record).items() if value})
    )

    def in_any_language(text: str) -> str:
        return f'<rdf:Alt><rdf:li xml:lang="x-default">{escape(text)}</rdf:li></rdf:Alt>' if text else ""

    subjects = "".join(f"<rdf:li>{escape(keyword)}</rdf:li>" for keyword in about.keywords)
    properties = {
        "dc:format": "application/pdf",
        "dc:title": in_any_language(about.title),
        "dc:description": in_any_language(about.description),
        "dc:subject": f"<rdf:Bag>{subjects}</rdf:Bag>" if subjects else "",
        "dc:language": "<rdf:Bag><rdf:li>en-US</rdf:li></rdf:Bag>",
        "pdf:Keywords": escape(keywords),
        "pdf:Producer": tool,
        "xmp:CreatorTool": tool,
    }
    claim = ""
    if archival:
        properties |= {"pdfaid:part": "2", "pdfaid:conformance": "B"}
        claim = ' xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"'
    xmp = (
        '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n<x:xmpmeta xmlns:x="adobe:ns:meta/">'
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about="" '
        'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/" '
        f'xmlns:xmp="http://ns.adobe.com/xap/1.0/"{claim}>\n'
        + "".join(f"<{name}>{value}</{name}>\n" for name, value in properties.items() if value)
        + '</rdf:Description></rdf:RDF></x:xmpmeta>\n<?xpacket end="w"?>'
    )
    pdf.Root.Metadata = pdf.make_stream(xmp.encode(), Type=Name.Metadata, Subtype=Name.XML)
    pdf.Root.Lang = "en-US"
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
