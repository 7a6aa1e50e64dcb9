using System.Text.RegularExpressions;

namespace UavAm.Tests;

/// <summary>The manual's commands print what it shows, and its links lead somewhere.</summary>
public class ManualTests
{
    // Lines in the layout of srsRAN Project's PHY log: out of order, of another drone, and of one that sent nothing.
    private const string GnbLog = """
        2026-03-08T19:14:54.750000 [PHY     ] [I] [  691.19] PUSCH: rnti=0x4601 h_id=1 crc=KO sinr=-2.5dB t=9.0us
        2026-03-08T19:14:54.738854 [PHY     ] [I] [  690.17] PUSCH: rnti=0x4601 h_id=0 crc=OK sinr=20.1dB t=9.0us
        2026-03-08T19:14:54.739000 [PHY     ] [I] [  690.18] PUSCH: rnti=0x4602 h_id=0 crc=OK sinr=7.0dB t=9.0us
        2026-03-08T19:14:54.760000 [PHY     ] [I] [  692.19] PUSCH: rnti=0x4601 h_id=2 crc=KO sinr=infdB t=9.0us

        """;

    [LinuxFact]
    public void The_README_shows_what_its_command_prints() => Run("README.md").Dispose();

    [LinuxFact]
    public void The_papers_walk_through_runs()
    {
        using var folder = Run("docs/paper.md");
        Assert.Contains("Theorem plan_is_safe", File.ReadAllText(folder.PathOf("Safe.v")));
        Assert.True(File.Exists(folder.PathOf("calmer/fig13-qam.svg")));
    }

    [LinuxFact]
    public void The_modems_walk_through_runs()
    {
        using var folder = Run("docs/modem.md");
        Assert.Equal(
            "time_s,sinr_db\n69294.738854,20.1\n69294.750000,-2.5\n", File.ReadAllText(folder.PathOf("sinr.csv")));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_to_a_heading_in_it()
    {
        var links =
            from page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)")
            let target = link.Groups[1].Value
            let file = target.Length > 0 ? Path.Combine(Path.GetDirectoryName(page)!, target) : page
            select (Link: $"{Path.GetFileName(page)}: {link.Value}", File: file, Heading: link.Groups[2].Value);
        Assert.Empty(
            from link in links
            where !File.Exists(link.File) || !(link.Heading.Length == 0 || Headings(link.File).Contains(link.Heading))
            select link.Link);

        static IEnumerable<string> Headings(string page) =>
            from line in File.ReadLines(page)
            where line.StartsWith('#')
            let words = line.TrimStart('#', ' ').ToLowerInvariant()
            select Regex.Replace(words, @"[^\w -]", string.Empty).Replace(' ', '-');
    }

    /// <summary>Runs a page's commands, which must print each of its blocks of text.</summary>
    private static Sandbox Run(string name)
    {
        var page = File.ReadAllText(Repository.PathOf(name));
        var commands =
            from block in Blocks("sh")
            from line in block.Replace("\\\n", " ").Split('\n')
            where Regex.IsMatch(line, "^(uavam|awk) ")
            let code = Regex.Match(line, @"# exits with (\d)").Groups[1].Value.PadLeft(1, '0')
            select $"{line}\n[ $? = {code} ] || exit 9";
        var folder = new Sandbox();
        folder.Write("gnb.log", GnbLog);
        var script = string.Join('\n', [$"ln -s '{Repository.PathOf("docs")}' docs", .. commands, "rm docs"]);
        var printed = folder.Shell(script).Succeeds().Out;

        Assert.NotEmpty(Blocks("text"));
        Assert.All(Blocks("text"), block => Assert.Contains(block, printed));
        return folder;

        IEnumerable<string> Blocks(string language) =>
            Regex.Matches(page, $"```{language}\n(.*?)```", RegexOptions.Singleline)
                .Select(each => each.Groups[1].Value);
    }
}
