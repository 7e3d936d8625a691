namespace StudyLang.Reporting.Wording;

/// <summary>A source that the methods cite.</summary>
internal sealed record Citation(string Authors, string Title, string Where)
{
    public static readonly Citation Albert1984 = new(
        "Albert A, Anderson JA",
        "On the existence of maximum likelihood estimates in logistic regression models",
        "Biometrika 1984;71:1–10"
    );

    public static readonly Citation Breslow1974 = new(
        "Breslow N",
        "Covariance analysis of censored survival data",
        "Biometrics 1974;30:89–99"
    );

    public static readonly Citation Breslow1980 = new(
        "Breslow NE, Day NE",
        "Statistical Methods in Cancer Research. Volume I: The Analysis of Case-Control Studies",
        "Lyon: IARC; 1980"
    );

    public static readonly Citation Breslow1987 = new(
        "Breslow NE, Day NE",
        "Statistical Methods in Cancer Research. Volume II: The Design and Analysis of Cohort Studies",
        "Lyon: IARC; 1987"
    );

    public static readonly Citation Cheung2019 = new(
        "Cheung YB, Ma X, Lam KF, Li J, Milligan P",
        "Bias control in the analysis of case–control studies with incidence density sampling",
        "Int J Epidemiol 2019;48:1981–1991"
    );

    public static readonly Citation Cox1972 = new("Cox DR", "Regression models and life-tables", "J R Stat Soc B 1972;34:187–220");

    public static readonly Citation Efron1977 = new(
        "Efron B",
        "The efficiency of Cox’s likelihood function for censored data",
        "J Am Stat Assoc 1977;72:557–565"
    );

    public static readonly Citation Efron1987 = new("Efron B", "Better bootstrap confidence intervals", "J Am Stat Assoc 1987;82:171–185");

    public static readonly Citation Efron1993 = new(
        "Efron B, Tibshirani RJ",
        "An Introduction to the Bootstrap",
        "New York: Chapman & Hall; 1993"
    );

    public static readonly Citation Farrington1995 = new(
        "Farrington CP",
        "Relative incidence estimation from case series for vaccine safety evaluation",
        "Biometrics 1995;51:228–235"
    );

    public static readonly Citation Firth1993 = new(
        "Firth D",
        "Bias reduction of maximum likelihood estimates",
        "Biometrika 1993;80:27–38"
    );

    public static readonly Citation Gail1981 = new(
        "Gail MH, Lubin JH, Rubinstein LV",
        "Likelihood calculations for matched case-control studies and survival studies with tied death times",
        "Biometrika 1981;68:703–707"
    );

    public static readonly Citation Hanley2009 = new(
        "Hanley JA, Miettinen OS",
        "Fitting smooth-in-time prognostic risk functions via logistic regression",
        "Int J Biostat 2009;5(1):3"
    );

    public static readonly Citation Heinze2002 = new(
        "Heinze G, Schemper M",
        "A solution to the problem of separation in logistic regression",
        "Stat Med 2002;21:2409–2419"
    );

    public static readonly Citation Heinze2010 = new(
        "Heinze G, Puhr R",
        "Bias-reduced and separation-proof conditional logistic regression with small or sparse data sets",
        "Stat Med 2010;29:770–777"
    );

    public static readonly Citation Hitchings2022 = new(
        "Hitchings MDT, et al",
        "Use of recently vaccinated individuals to detect bias in test-negative case–control studies of COVID-19 vaccine effectiveness",
        "Epidemiology 2022;33:450–456"
    );

    public static readonly Citation Jackson2013 = new(
        "Jackson ML, Nelson JC",
        "The test-negative design for estimating influenza vaccine effectiveness",
        "Vaccine 2013;31:2165–2168"
    );

    public static readonly Citation Lin1993 = new(
        "Lin DY, Ying Z",
        "Cox regression with incomplete covariate measurements",
        "J Am Stat Assoc 1993;88:1341–1349"
    );

    public static readonly Citation Mantel1959 = new(
        "Mantel N, Haenszel W",
        "Statistical aspects of the analysis of data from retrospective studies of disease",
        "J Natl Cancer Inst 1959;22:719–748"
    );

    public static readonly Citation Miettinen1976 = new(
        "Miettinen O",
        "Estimability and estimation in case-referent studies",
        "Am J Epidemiol 1976;103:226–235"
    );

    public static readonly Citation Morris2019 = new(
        "Morris TP, White IR, Crowther MJ",
        "Using simulation studies to evaluate statistical methods",
        "Stat Med 2019;38:2074–2102"
    );

    public static readonly Citation Prentice1978 = new(
        "Prentice RL, Breslow NE",
        "Retrospective studies and failure time models",
        "Biometrika 1978;65:153–158"
    );

    public static readonly Citation Prentice1979 = new(
        "Prentice RL, Pyke R",
        "Logistic disease incidence models and case-control studies",
        "Biometrika 1979;66:403–411"
    );

    public static readonly Citation Prentice1986 = new(
        "Prentice RL",
        "A case-cohort design for epidemiologic cohort studies and disease prevention trials",
        "Biometrika 1986;73:1–11"
    );

    public static readonly Citation Robins1986 = new(
        "Robins J, Breslow N, Greenland S",
        "Estimators of the Mantel-Haenszel variance consistent in both sparse data and large-strata limiting models",
        "Biometrics 1986;42:311–323"
    );

    public static readonly Citation Saarela2015 = new(
        "Saarela O, Hanley JA",
        "Case-base methods for studying vaccination safety",
        "Biometrics 2015;71:42–52"
    );

    public static readonly Citation Self1988 = new(
        "Self SG, Prentice RL",
        "Asymptotic distribution theory and efficiency results for case-cohort studies",
        "Ann Stat 1988;16:64–81"
    );

    public static readonly Citation Therneau1999 = new(
        "Therneau TM, Li H",
        "Computing the Cox model for case cohort designs",
        "Lifetime Data Anal 1999;5:99–112"
    );
}

/// <summary>A sentence of the methods, with its sources.</summary>
internal sealed record Statement(string Text, params Citation[] Sources);
